@echo off
rem Runs Loadcast from its package on Windows. docs/guide/install.md lists the variables that it reads.
setlocal
set "LOADCAST_HOME=%~dp0.."
set "LOADCAST_JAVA=java.exe"
if defined JAVA_HOME set "LOADCAST_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Only Java 17 and later know this option.
"%LOADCAST_JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 goto noJava

"%LOADCAST_JAVA%" "@%LOADCAST_HOME%\libexec\jvm.options" -XX:+UseParallelGC %LOADCAST_OPTS% -cp "%LOADCAST_HOME%\lib\*" io.loadcast.cli.Start %*
exit /b %ERRORLEVEL%

:noJava
>&2 echo loadcast: Java 17 or later was not found. Install it, or set JAVA_HOME to its folder.
exit /b 2
