<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.lambdarig</groupId>
    <artifactId>lambdarig</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lambdarig-device</artifactId>
  <description>Drivers, interlocks, the run loop and the run folder.</description>

  <properties>
    <!-- In this order the long studies of the interlocks compute while the serial drivers wait. -->
    <forkCount>4</forkCount>
    <surefire.runOrder>alphabetical</surefire.runOrder>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.lambdarig</groupId>
      <artifactId>lambdarig-solver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.lambdarig</groupId>
      <artifactId>lambdarig-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.pi4j</groupId>
      <artifactId>pi4j-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.pi4j</groupId>
      <artifactId>pi4j-plugin-linuxfs</artifactId>
      <version>${pi4j.version}</version>
    </dependency>
    <dependency>
      <groupId>com.pi4j</groupId>
      <artifactId>pi4j-plugin-gpiod</artifactId>
      <version>${pi4j.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
    </dependency>
    <dependency>
      <groupId>com.ghgande</groupId>
      <artifactId>j2mod</artifactId>
      <version>3.2.1</version>
    </dependency>
    <dependency>
      <groupId>io.lambdarig</groupId>
      <artifactId>lambdarig-sim</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Unpacks the native libraries now, where NativeLibraries finds them, so that switching off
           needs no free disk. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>pi4j-library-gpiod,pi4j-library-linuxfs,jSerialComm,jna</includeArtifactIds>
              <includes>lib/**/*.so,Linux/**/*.so,com/sun/jna/linux-*/*.so</includes>
              <outputDirectory>${project.build.directory}/native</outputDirectory>
              <silent>true</silent>
              <fileMappers>
                <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.RegExpFileMapper">
                  <pattern>^lib/([^/]+)/[^/]+/</pattern>
                  <replacement>pi4j/$1/</replacement>
                </fileMapper>
                <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.RegExpFileMapper">
                  <pattern>^Linux/</pattern>
                  <replacement>jSerialComm/Linux/</replacement>
                </fileMapper>
                <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.RegExpFileMapper">
                  <pattern>^com/sun/jna/</pattern>
                  <replacement>jna/</replacement>
                </fileMapper>
              </fileMappers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
