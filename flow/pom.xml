<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rheoslab</groupId>
    <artifactId>rheoslab-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rheoslab-flow</artifactId>
  <name>Rheoslab flow</name>
  <description>Incompressible flow of generalised Newtonian fluids</description>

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
    <dependency>
      <groupId>org.rheoslab</groupId>
      <artifactId>rheoslab-nonlinear</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rheoslab</groupId>
      <artifactId>rheoslab-multigrid</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rheoslab</groupId>
      <artifactId>rheoslab-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
