<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fuzzysubstring</groupId>
    <artifactId>fuzzy-substring-parent</artifactId>
    <version>1.4.0</version>
  </parent>
  <artifactId>fuzzy-substring-tools</artifactId>
  <description>Runs a real node on loopback, and the demo on it.</description>

  <dependencies>
    <dependency>
      <groupId>dev.fuzzysubstring</groupId>
      <artifactId>fuzzy-substring-rescorer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.19.2</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
        <includes>
          <include>**/*.properties</include>
        </includes>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
        <excludes>
          <exclude>**/*.properties</exclude>
        </excludes>
      </resource>
    </resources>
  </build>

  <profiles>
    <profile>
      <!-- Fetches the real Elasticsearch, which Maven Central has for 8.x only. -->
      <id>distribution</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>distribution</id>
                <phase>package</phase>
                <goals>
                  <goal>copy</goal>
                </goals>
                <configuration>
                  <artifact>org.elasticsearch.distribution.integ-test-zip:elasticsearch:${elasticsearch.version}:zip</artifact>
                  <outputDirectory>${project.build.directory}</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
