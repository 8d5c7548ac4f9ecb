; Built by `python run.py installer`, which defines VERSION, FILES, REMOVALS, KILOBYTES and SETUP.

; NSIS for Windows has only 32-bit stubs. Such a setup program installs the same 64-bit files,
; but testing it takes a 32-bit Wine.
!if /FileExists "${NSISDIR}/Stubs/zlib-amd64-unicode"
  Target amd64-unicode
!else
  Target x86-unicode
!endif
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor zlib ; lzma gives a smaller file, but takes minutes to pack

!include LogicLib.nsh
!include MUI2.nsh

!define NAME "CAP Designer"
!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\cap-designer"
!define SHORTCUT "$SMPROGRAMS\${NAME}.lnk"
!define WINDOW "$INSTDIR\runtime\pythonw.exe"
!define WINDOW_ARGUMENTS "-m cap_designer.cli.windowed"
!define ICON "$INSTDIR\cap-designer.ico"
!define UNINSTALLER "$INSTDIR\uninstall.exe"

Name "${NAME}"
OutFile "${SETUP}"
BrandingText "${NAME} ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${KEY}" InstallLocation
AllowSkipFiles off

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "${NAME}"
VIAddVersionKey FileDescription "${NAME} setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "See the folder licences for the bundled software"

!define MUI_ICON "${FILES}\cap-designer.ico"
!define MUI_UNICON "${FILES}\cap-designer.ico"
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_FUNCTION OpenWindow
!define MUI_UNCONFIRMPAGE_TEXT_TOP "${NAME} will be removed. Your projects and settings are kept."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; The file of a running program cannot be opened for writing.
!macro RequireClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\runtime\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\runtime\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
      "${NAME} is running. Save your work, close it, and press Retry." /SD IDCANCEL IDRETRY +3
    SetErrorLevel 2
    Quit
  ${Loop}
!macroend

Section
  !insertmacro RequireClosed pythonw.exe
  !insertmacro RequireClosed python.exe
  ${If} ${FileExists} "${UNINSTALLER}"
  ${AndIf} ${FileExists} "$INSTDIR\cap-designer.cmd"
    DetailPrint "Removing the earlier version"
    ExecWait '"${UNINSTALLER}" /S _?=$INSTDIR'
  ${EndIf}

  SetOutPath "$INSTDIR"
  ClearErrors
  WriteUninstaller "${UNINSTALLER}"
  ${If} ${Errors}
    MessageBox MB_ICONSTOP "$INSTDIR cannot be written. Choose a folder of your own." /SD IDOK
    Abort
  ${EndIf}
  File /r "${FILES}\*"

  SetOutPath "$DOCUMENTS" ; where the shortcut starts, and so where file dialogs first open
  CreateShortcut "${SHORTCUT}" "${WINDOW}" "${WINDOW_ARGUMENTS}" "${ICON}"
  WriteRegStr HKCU "${KEY}" DisplayName "${NAME}"
  WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${KEY}" DisplayIcon "${ICON}"
  WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${KEY}" UninstallString '"${UNINSTALLER}"'
  WriteRegStr HKCU "${KEY}" QuietUninstallString '"${UNINSTALLER}" /S'
  WriteRegDWORD HKCU "${KEY}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${KEY}" NoModify 1
  WriteRegDWORD HKCU "${KEY}" NoRepair 1

  ; Importing the window also leaves its bytecode ready for the first start.
  DetailPrint "Preparing the solver for this computer. This takes a minute or two."
  nsExec::Exec '"$INSTDIR\runtime\python.exe" -c "from cap_designer.search import methods; \
    methods.compile_default_method(); import cap_designer.gui.shell.app"'
  Pop $0
  ${If} $0 != 0
    DetailPrint "That did not work, so the solver will be prepared at the first start."
  ${EndIf}
SectionEnd

Function OpenWindow
  Exec '"${WINDOW}" ${WINDOW_ARGUMENTS}'
FunctionEnd

Section Uninstall
  !insertmacro RequireClosed pythonw.exe
  !insertmacro RequireClosed python.exe
  !include "${REMOVALS}"
  Delete "${UNINSTALLER}"
  RMDir "$INSTDIR"

  ; These belong to the latest installation, which may be in another folder.
  ReadRegStr $0 HKCU "${KEY}" InstallLocation
  ${If} $0 == $INSTDIR
    Delete "${SHORTCUT}"
    DeleteRegKey HKCU "${KEY}"
    Delete "$LOCALAPPDATA\cap-designer\Cache\*.kernel"
    RMDir "$LOCALAPPDATA\cap-designer\Cache"
  ${EndIf}
SectionEnd
