@echo off
rem Runs restore.jar: the one beside this file, or else target\restore.jar, which is built if it is
rem missing. JAVA_OPTS reaches the JVM.
setlocal DisableDelayedExpansion

set "jar=%~dp0restore.jar"
if not exist "%jar%" set "jar=%~dp0target\restore.jar"
if exist "%jar%" goto run

where /q mvn
if errorlevel 1 (
  echo restore: Maven and a JDK are needed to build "%jar%". 1>&2
  exit /b 1
)
echo Building "%jar%" ... 1>&2
if not exist "%~dp0target" mkdir "%~dp0target"
call mvn -B -q -f "%~dp0pom.xml" -Dmaven.test.skip -Dassembly.skipAssembly package >"%~dp0target\build.log" 2>&1 <nul
if errorlevel 1 (
  echo restore: the build failed; see "%~dp0target\build.log". 1>&2
  exit /b 1
)

:run
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java"
rem The line is expanded before it runs, so Java gets the options once and not the variable.
set "JAVA_OPTS=" & "%java%" -XX:MaxRAMPercentage=70 %JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%
