<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rheoslab</groupId>
    <artifactId>rheoslab-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rheoslab-multigrid</artifactId>
  <name>Rheoslab multigrid</name>
  <description>Space-time multigrid with Vanka smoothing</description>

  <dependencies>
    <dependency>
      <groupId>org.rheoslab</groupId>
      <artifactId>rheoslab-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rheoslab</groupId>
      <artifactId>rheoslab-fem</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rheoslab</groupId>
      <artifactId>rheoslab-timedg</artifactId>
    </dependency>
  </dependencies>
</project>
