@echo off
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Vademecum.exe" "%~dp0..\app\out\main\vade.js" %*
