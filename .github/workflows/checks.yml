name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    name: ${{ matrix.system }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-latest, python: "3.11", command: .ci/run }
          - { system: windows-latest, python: "3.11", command: python run.py test }
          - { system: macos-latest, python: "3.13", command: python run.py test }
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: ${{ matrix.command }}

  installer:
    name: Build the installer
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - name: NSIS, and the libraries that Qt needs to draw the icon
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq nsis libegl1 libgl1 libxkbcommon0
      - run: python run.py installer
      - uses: actions/upload-artifact@v4
        with:
          name: installer
          path: dist/*-setup.exe
          if-no-files-found: error

  installed:
    name: Use the installer on Windows
    needs: installer
    runs-on: windows-latest
    timeout-minutes: 20
    steps:
      - uses: actions/download-artifact@v5
        with:
          name: installer
      - name: Install, solve, export and uninstall
        run: |
          $PSNativeCommandUseErrorActionPreference = $true
          $folder = "$env:RUNNER_TEMP\CAP Designer"
          $samples = "$folder\runtime\Lib\site-packages\cap_designer\bundled\sample_data"
          Start-Process (Get-Item *-setup.exe) "/S /D=$folder" -Wait
          & "$folder\cap-designer.cmd" solve "$samples\machine-shop.json" --time 1 -o shop.json
          foreach ($format in "png", "svg", "pdf", "dxf", "xlsx", "csv") {
            & "$folder\cap-designer.cmd" export shop.json -o "shop.$format"
          }
          Start-Process "$folder\uninstall.exe" "/S" -Wait
          if (Test-Path "$folder\runtime") { throw "The uninstaller left files behind." }
