<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>waybill</groupId>
  <artifactId>tck-classpath</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.eclipse.dataspacetck.dsp</groupId>
      <artifactId>dsp-tck</artifactId>
      <version>1.0.1</version>
    </dependency>
    <!-- Maven, unlike Gradle, does not find OkHttp's classes under its plain name. -->
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp-jvm</artifactId>
      <version>5.4.0</version>
    </dependency>
  </dependencies>
</project>
