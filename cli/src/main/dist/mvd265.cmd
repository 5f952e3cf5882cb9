@echo off
rem Starts mvd265 on the JDK that MVD265_JAVA_HOME or JAVA_HOME names, or else on the one on the PATH: 17 or later.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if defined MVD265_JAVA_HOME set "JAVA=%MVD265_JAVA_HOME%\bin\java"
set POCL_SIGFPE_HANDLER=0
"%JAVA%" "@%~dp0..\lib\jvm.options" %MVD265_JAVA_OPTS% -jar "%~dp0..\lib\mvd265.jar" %*
exit /b %ERRORLEVEL%
