<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fuzzysubstring</groupId>
    <artifactId>fuzzy-substring-parent</artifactId>
    <version>1.4.0</version>
  </parent>
  <artifactId>fuzzy-substring-rescorer</artifactId>
  <description>A Lucene rescorer and query that score by the best-matching substring.</description>

  <dependencies>
    <dependency>
      <groupId>dev.fuzzysubstring</groupId>
      <artifactId>fuzzy-substring-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Only the POM, and of its dependencies only lucene-core and lucene-analysis-common: one property picks both versions. -->
      <groupId>org.elasticsearch</groupId>
      <artifactId>elasticsearch</artifactId>
      <version>${elasticsearch.version}</version>
      <type>pom</type>
      <exclusions>
        <exclusion><groupId>org.elasticsearch</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.elasticsearch.plugin</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.hdrhistogram</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.logging.log4j</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>co.elastic.logging</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>com.carrotsearch</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-backward-codecs</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-facet</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-grouping</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-highlighter</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-join</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-memory</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-misc</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-queries</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-queryparser</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-sandbox</artifactId></exclusion>
        <exclusion><groupId>org.apache.lucene</groupId><artifactId>lucene-suggest</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.fuzzysubstring</groupId>
      <artifactId>fuzzy-substring-engine</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
      <version>77.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <!-- Shares the brute-force oracle with the integration tests. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
