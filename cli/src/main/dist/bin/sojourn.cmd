@echo off
rem Runs Sojourn. JAVA_HOME chooses the Java; JAVA_OPTS is passed to it, as in: set JAVA_OPTS=-Xmx8g
setlocal
set "SOJOURN_JAVA=java"
if defined JAVA_HOME set "SOJOURN_JAVA=%JAVA_HOME%\bin\java"
"%SOJOURN_JAVA%" -XX:+UseSerialGC -Xmn32m %JAVA_OPTS% -jar "%~dp0..\sojourn.jar" %*
exit /b %ERRORLEVEL%
