<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>example</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>waybill</groupId>
      <artifactId>waybill-client</artifactId>
      <version>0.2.0</version>
    </dependency>
    <!-- Reads a client certificate and its key from PEM. -->
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp-tls</artifactId>
      <version>4.12.0</version>
    </dependency>
  </dependencies>
</project>
