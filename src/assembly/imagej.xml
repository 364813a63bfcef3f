<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip for plain ImageJ, laid out as an update site is: unpack it in the ImageJ folder. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>imagej</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
    <file>
      <source>LICENSE</source>
      <outputDirectory>licenses/Adaptive_Restoration</outputDirectory>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>jars</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>net.imglib2:*</include>
        <include>org.scijava:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
  <fileSets>
    <fileSet>
      <directory>macros</directory>
      <outputDirectory>macros/Adaptive_Restoration</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>src/main/resources/META-INF/licenses</directory>
      <outputDirectory>licenses/Adaptive_Restoration</outputDirectory>
      <excludes>
        <!-- Only restore.jar holds these. -->
        <exclude>ASM.txt</exclude>
        <exclude>picocli.txt</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
