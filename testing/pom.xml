<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rheoslab</groupId>
    <artifactId>rheoslab-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rheoslab-testing</artifactId>
  <name>Rheoslab testing</name>
  <description>jqwik generators and contracts for viscosity laws, tangents and smoothers</description>

  <dependencies>
    <!-- Before jqwik, so that its newer JUnit platform is the one that the tests run on. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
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
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
