appId: org.vademecum.app
productName: Vademecum
directories:
  output: release
  buildResources: resources
# The build bundles every dependency.
files:
  - out/main/**
  - out/modules/**
  - out/page/**
  - out/preload/**
  - out/renderer/**
  - out/report/**
  - resources/icon.png
  - '!node_modules/**'
  # It is for the Node that built it.
  - '!out/main/bytecode-*/**'
extraResources:
  - from: resources/bin
    to: bin
npmRebuild: false
# Solver processes load their modules from plain files.
asar: false
electronFuses:
  # Solver processes are this binary, run as Node.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
fileAssociations:
  - ext: vade
    name: Vademecum project
    mimeType: application/x-vademecum-project
  - ext: vdm
    name: Vademecum
    mimeType: application/x-vademecum
    role: Viewer
linux:
  target: [AppImage, tar.gz]
  category: Science
mac:
  target: dmg
  category: public.app-category.productivity
win:
  target: nsis
nsis:
  # File associations need an installation for all users.
  perMachine: true
publish: null
