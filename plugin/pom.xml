<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fuzzysubstring</groupId>
    <artifactId>fuzzy-substring-parent</artifactId>
    <version>1.4.0</version>
  </parent>
  <artifactId>fuzzy-substring-plugin</artifactId>
  <description>The Elasticsearch plugin: parsing, wire format, reading fields and the fetch phase.</description>

  <dependencies>
    <dependency>
      <groupId>dev.fuzzysubstring</groupId>
      <artifactId>fuzzy-substring-rescorer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.elasticsearch</groupId>
      <artifactId>elasticsearch</artifactId>
      <version>${elasticsearch.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/main/assembly/zip.xml</descriptor>
              </descriptors>
              <outputDirectory>${project.build.directory}/releases</outputDirectory>
              <finalName>fuzzy-substring-${project.version}-es${elasticsearch.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
