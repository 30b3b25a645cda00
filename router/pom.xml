<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>hoplab</groupId>
    <artifactId>hoplab</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hoplab-router</artifactId>
  <description>The router: packets, IPv4 stack, routing table and RIP. No I/O, threads or clock.</description>
</project>
