@echo off
rem Starts mvd265 on the JDK that MVD265_JAVA_HOME or JAVA_HOME names, or else on the one on the PATH: 17 or later.
setlocal EnableExtensions DisableDelayedExpansion
set "FILES=%~dp0..\lib"
set "JDK=%JAVA_HOME%"
if defined MVD265_JAVA_HOME set "JDK=%MVD265_JAVA_HOME%"
set "JAVA=java"
if defined JDK set "JAVA=%JDK%\bin\java"
if not defined JDK for %%j in (java.exe) do set "JDK=%%~dp$PATH:j.."

rem The release file tells the version without a start. Oracle's java.exe on the PATH has none near it.
set "VERSION="
if exist "%JDK%\release" for /f "usebackq tokens=1,2 delims==.-" %%a in ("%JDK%\release") do if "%%a"=="JAVA_VERSION" set VERSION=%%b
if not defined VERSION for /f "tokens=4 delims=.-+ " %%v in ('call "%JAVA%" -fullversion 2^>^&1') do set VERSION=%%v
if not defined VERSION set VERSION=0
set VERSION=%VERSION:"=%
set FLAGS="@%FILES%\jvm.options"
if %VERSION% GEQ 25 set FLAGS=%FLAGS% "@%FILES%\jvm-25.options"

rem The user's flags win. The JVM does not start with two collectors, or with a heap that begins above its limit, so
rem then ours are taken back. Delayed expansion keeps the punctuation of those flags from being read as syntax.
setlocal EnableDelayedExpansion
set "THEIRS=- !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !MVD265_JAVA_OPTS! !_JAVA_OPTIONS!"
set "THEIRS=%THEIRS:"=%"
set "REST=%THEIRS:+UseSerialGC=%"
for %%c in (Parallel G1 Z Shenandoah Epsilon) do call set "REST=%%REST:+Use%%cGC=%%"
if not "%REST%"=="%THEIRS%" set "FLAGS=!FLAGS! -XX:-UseSerialGC -XX:-UseParallelGC -XX:-UseG1GC"
set "REST=%THEIRS:-Xmx=%"
for %%h in (HeapSize MaxRAM) do call set "REST=%%REST:%%h=%%"
if not "%REST%"=="%THEIRS%" set "FLAGS=!FLAGS! -Xms0"
if not "%THEIRS:MaxHeapFreeRatio=%"=="%THEIRS%" set "FLAGS=!FLAGS! -XX:MinHeapFreeRatio=0"

rem The JVM reads the environment before the command line, so ours go to the front of it.
if not defined JAVA_TOOL_OPTIONS if not defined JDK_JAVA_OPTIONS goto start
set "JDK_JAVA_OPTIONS=!FLAGS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS!"
set "JAVA_TOOL_OPTIONS="
set "FLAGS="

:start
setlocal DisableDelayedExpansion
"%JAVA%" %FLAGS% %MVD265_JAVA_OPTS% -jar "%FILES%\mvd265.jar" %*
exit /b %ERRORLEVEL%
