<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.fuzzysubstring</groupId>
  <artifactId>fuzzy-substring-parent</artifactId>
  <version>1.4.0</version>
  <packaging>pom</packaging>
  <description>Finds, scores and highlights the best-matching substring, in Elasticsearch.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <modules>
    <module>engine</module>
    <module>rescorer</module>
    <module>plugin</module>
    <module>tools</module>
    <module>benchmarks</module>
    <module>integration-tests</module>
  </modules>

  <properties>
    <!-- A plugin loads only in the exact version that it was built for. -->
    <elasticsearch.version>8.19.21</elasticsearch.version>

    <forkCount>2</forkCount>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- The same time on every entry of a jar or zip makes builds reproducible. -->
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <errorprone.options>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-sources/.*</errorprone.options>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.4</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <showWarnings>true</showWarnings>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <!-- For WeighingTest: other collectors count the padding after a large array as live. -->
            <argLine>--add-modules jdk.incubator.vector -XX:+UseSerialGC -XX:MarkSweepDeadRatio=0</argLine>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <version>3.5.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
          <configuration>
            <!-- A jar left by a build for another Elasticsearch version is never up to date. -->
            <forceCreation>true</forceCreation>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-assembly-plugin</artifactId>
          <version>3.7.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.8.1</version>
        </plugin>
        <plugin>
          <!-- Adds all that differs between versions: src/main/es8 or es9, and before-X or since-X. -->
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>build-helper-maven-plugin</artifactId>
          <version>3.6.0</version>
          <executions>
            <execution>
              <id>version-specific-sources</id>
              <phase>generate-sources</phase>
              <goals>
                <goal>parse-version</goal>
                <goal>regex-properties</goal>
                <goal>add-source</goal>
              </goals>
              <configuration>
                <versionString>${elasticsearch.version}</versionString>
                <propertyPrefix>es</propertyPrefix>
                <!-- Each keeps the first of the two words for an older version, and else the second. -->
                <regexPropertySettings>
                  <regexPropertySetting>
                    <name>es.to93</name>
                    <value>${elasticsearch.version} before since</value>
                    <regex>^(?:(?:8|9\.[0-2])\.\S+ (\w+) \w+|\S+ \w+ (\w+))$</regex>
                    <replacement>$1$2</replacement>
                  </regexPropertySetting>
                  <regexPropertySetting>
                    <name>es.to95</name>
                    <value>${elasticsearch.version} before since</value>
                    <regex>^(?:(?:8|9\.[0-4])\.\S+ (\w+) \w+|\S+ \w+ (\w+))$</regex>
                    <replacement>$1$2</replacement>
                  </regexPropertySetting>
                </regexPropertySettings>
                <sources>
                  <source>src/main/es${es.majorVersion}</source>
                  <source>src/main/${es.to93}-9.3</source>
                  <source>src/main/${es.to95}-9.5</source>
                </sources>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <!-- For the two libraries. At verify, so that packaging the plugin does not wait for them. -->
          <artifactId>maven-source-plugin</artifactId>
          <version>3.3.1</version>
          <executions>
            <execution>
              <phase>verify</phase>
              <goals>
                <goal>jar-no-fork</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.11.2</version>
          <configuration>
            <excludePackageNames>*.engine.*,*.rescorer.*</excludePackageNames>
            <additionalOptions>--add-modules jdk.incubator.vector</additionalOptions>
            <doclint>all,-missing</doclint>
            <detectOfflineLinks>false</detectOfflineLinks>
            <quiet>true</quiet>
          </configuration>
          <executions>
            <execution>
              <phase>verify</phase>
              <goals>
                <goal>jar</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <version>3.5.0</version>
        <inherited>false</inherited>
        <executions>
          <execution>
            <id>supported-version</id>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <requireProperty>
                  <property>elasticsearch.version</property>
                  <regex>(8\.19|9\.[1235])\.\d+</regex>
                  <regexMessage>Elasticsearch ${elasticsearch.version} is not supported. The supported versions are 8.19.x, 9.1.x, 9.2.x, 9.3.x and 9.5.x.</regexMessage>
                </requireProperty>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.5.0</version>
        <configuration>
          <java>
            <includes>
              <include>src/**/*.java</include>
            </includes>
            <googleJavaFormat>
              <version>1.28.0</version>
              <reflowLongStrings>true</reflowLongStrings>
            </googleJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- -Dvector.bytes=16 or 32 runs the tests of vector code alone, in vectors no wider. -->
      <id>narrow-vectors</id>
      <activation>
        <property>
          <name>vector.bytes</name>
        </property>
      </activation>
      <properties>
        <groups>vectors</groups>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <argLine>--add-modules jdk.incubator.vector -XX:MaxVectorSize=${vector.bytes}</argLine>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- Format, lint and nullness, as ./check runs them. -->
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.12.10</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone.options} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.fuzzysubstring</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone.options} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
