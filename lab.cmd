@echo off
rem Starts the CLI on Windows, with the Java 25 on the PATH. Build it first: mvn -Dquick -DskipTests package
java --enable-native-access=ALL-UNNAMED "-Dhoplab.home=%~dp0." -cp "%~dp0cli\target\hoplab-cli.jar" hoplab.cli.Main %*
