name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # The browsers are Debian's.
    container: python:3.11-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # The job runs as root, and Firefox refuses the runner's home folder, which another user owns.
      - run: HOME=/root bash .ci/run
