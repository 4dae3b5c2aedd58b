<?xml version="1.0" encoding="UTF-8"?>
<!-- The steps of the build that no Maven plugin does, as an Ant script. pom.xml runs each of the
     first three targets in the phase of its name, and supplies the properties. -->
<project name="primerate-steps">
  <property name="target" location="${project.build.directory}"/>
  <property name="classes" location="${project.build.outputDirectory}"/>

  <target name="generate-sources" depends="double-twins"/>
  <target name="process-classes"
          depends="stored-designs, harmless-on-java-11, all-module, android-classes"/>
  <target name="package" depends="launcher, uncompressed-jars, java8-jar, attach-jars"/>

  <!-- Java has no generics over primitives, so the loops in doubles are made from those in
       floats. -->
  <target name="double-twins">
    <copy todir="${double.twins}" encoding="UTF-8">
      <fileset dir="src/main/java" includes="**/Float*Loops.java **/FloatPrecision.java"/>
      <regexpmapper from="(.*)Float(\w*.java)" to="\1Double\2"/>
      <filterchain>
        <replacestring from="float" to="double"/>
        <replacestring from="Float" to="Double"/>
        <replacestring from="FLOAT" to="DOUBLE"/>
      </filterchain>
    </copy>
  </target>

  <!-- The filters of the usual rates, so that a new JVM need not design them. -->
  <target name="stored-designs">
    <java sourcefile="src/build/StoreDesigns.java" classpath="${classes}" fork="true"
          failonerror="true">
      <arg file="${classes}"/>
    </java>
  </target>

  <!-- On Java 11, a service whose class is too new breaks AudioSystem, but one that loads and then
       fails to link is passed over. So the services are marked with class version 55 (the
       character "7") in place of 61 ("="). -->
  <target name="harmless-on-java-11">
    <replaceregexp match="(?&lt;=^\xCA\xFE\xBA\xBE\x00{3})=" replace="7" encoding="ISO-8859-1">
      <fileset dir="${classes}" includes="**/PrimerateProvider.class **/PrimerateFileWriter.class"/>
    </replaceregexp>
  </target>

  <!-- The module descriptor of primerate-all.jar and primerate-cli.jar, which need no other jar. -->
  <target name="all-module">
    <exec executable="${java.home}/bin/javac" failonerror="true">
      <arg value="--release=${maven.compiler.target}"/>
      <arg value="--module-version=${project.version}"/>
      <arg value="--patch-module=io.primerate=${classes}"/>
      <arg value="-d"/>
      <arg file="${target}/all-module"/>
      <arg file="src/main/all/module-info.java"/>
    </exec>
  </target>

  <!-- The classes that have to run on Android, set apart for Animal Sniffer to check. -->
  <target name="android-classes">
    <sync todir="${target}/android-classes">
      <fileset dir="${classes}" includes="io/"
               excludes="**/sound/ **/cli/ **/file/ **/files/ **/vector/"/>
    </sync>
  </target>

  <target name="launcher">
    <copy file="src/main/sh/primerate" todir="${target}"/>
    <chmod file="${target}/primerate" perm="+x"/>
  </target>

  <!-- Inflating its classes would cost a new JVM 5% of the time for a short clip. The shade plugin
       cannot leave them uncompressed. -->
  <target name="uncompressed-jars">
    <macrodef name="uncompress">
      <attribute name="jar"/>
      <sequential>
        <move file="${target}/@{jar}" tofile="${target}/compressed.zip"/>
        <jar destfile="${target}/@{jar}" compress="false" filesetmanifest="merge"
             modificationtime="${project.build.outputTimestamp}">
          <zipfileset src="${target}/compressed.zip"/>
        </jar>
        <delete file="${target}/compressed.zip"/>
      </sequential>
    </macrodef>
    <uncompress jar="primerate-all.jar"/>
    <uncompress jar="primerate-cli.jar"/>
  </target>

  <!-- primerate-java8.jar: the engine and the Java Sound provider from primerate-all.jar, rewritten
       for Java 8 by JvmDowngrader. -->
  <target name="java8-jar">
    <property name="work" location="${target}/java8"/>
    <property name="java8.jar" location="${target}/primerate-java8.jar"/>
    <property name="stubs" value="Lxyz/wagyourtail/jvmdg/j9/stub/java_base"/>
    <delete dir="${work}" file="${java8.jar}"/>

    <zip destfile="${work}/input.jar">
      <zipfileset src="${target}/primerate-all.jar"
                  excludes="module-info.class **/cli/ **/picocli/ **/Apache* **/file/ **/files/
                            **/vector/"/>
    </zip>

    <java classname="xyz.wagyourtail.jvmdg.cli.Main" classpathref="maven.plugin.classpath"
          dir="${work}" fork="true" failonerror="true">
      <arg line="--classVersion 52 debug"/>
      <!-- The source copes where these are missing. A stand-in for fma would be slow, and would
           hide the instruction from Java 11. -->
      <arg line="--skipStub ${stubs}/J_L_Math;fma;(FFF)F --skipStub ${stubs}/J_L_Math;fma;(DDD)D"/>
      <arg line="--skipStub ${stubs}/J_L_Module; --skipStub ${stubs}/J_L_ModuleLayer;"/>
      <arg line="--skipStub ${stubs}/J_L_Class;getModule;(Ljava/lang/Class;)${stubs}/J_L_Module;"/>
      <arg line="downgrade --target input.jar -"/>
      <arg line="shade --prefix io/primerate/internal/shaded --target - output.jar"/>
    </java>

    <!-- The downgrader leaves annotations of types that it does not bundle, and users' compilers
         would warn of them. Under an unknown name of the same length, the attribute that holds
         them is ignored. -->
    <unzip src="${work}/output.jar" dest="${work}/classes"/>
    <replace dir="${work}/classes" includes="**/*.class" encoding="ISO-8859-1"
             token="RuntimeVisibleAnnotations" value="IgnoredVisibleAnnotations"/>

    <jar destfile="${java8.jar}" basedir="${work}/classes" compress="false"
         modificationtime="${project.build.outputTimestamp}">
      <manifest>
        <attribute name="Implementation-Title" value="${project.name}"/>
        <attribute name="Implementation-Version" value="${project.version}"/>
        <attribute name="Automatic-Module-Name" value="io.primerate"/>
      </manifest>
    </jar>
  </target>

  <!-- "mvn install" installs these beside the ordinary jar. -->
  <target name="attach-jars">
    <attachartifact file="${target}/primerate-all.jar" classifier="all"/>
    <attachartifact file="${target}/primerate-cli.jar" classifier="cli"/>
    <attachartifact file="${target}/primerate-java8.jar" classifier="java8"/>
  </target>
</project>
