<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.rheoslab</groupId>
  <artifactId>rheoslab-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Rheoslab BOM</name>
  <description>The versions of all Rheoslab modules, for import; also the parent of the build</description>
  <inceptionYear>2026</inceptionYear>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
      <distribution>repo</distribution>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.rheoslab</groupId>
        <artifactId>rheoslab-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rheoslab</groupId>
        <artifactId>rheoslab-fem</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rheoslab</groupId>
        <artifactId>rheoslab-timedg</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rheoslab</groupId>
        <artifactId>rheoslab-nonlinear</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rheoslab</groupId>
        <artifactId>rheoslab-multigrid</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rheoslab</groupId>
        <artifactId>rheoslab-flow</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rheoslab</groupId>
        <artifactId>rheoslab-mpi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rheoslab</groupId>
        <artifactId>rheoslab-testing</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rheoslab</groupId>
        <artifactId>rheoslab-examples</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rheoslab</groupId>
        <artifactId>rheoslab-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <!-- The plugins that may be called on every project of the build, this one included. -->
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
