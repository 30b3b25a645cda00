<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>hoplab</groupId>
    <artifactId>hoplab</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hoplab-router</artifactId>
  <description>The router: packets, IPv4 stack, routing table and protocols. No I/O, threads or clock.</description>

  <dependencies>
    <!-- Regular expressions in linear time, for AS paths. -->
    <dependency>
      <groupId>com.google.re2j</groupId>
      <artifactId>re2j</artifactId>
      <version>1.8</version>
    </dependency>
  </dependencies>
</project>
