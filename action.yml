name: relaxcheck
description: Installs relaxcheck from a cache, runs it, and keeps its report.

inputs:
  run:
    description: A shell command, such as "relaxcheck verify --out out". Without it, the action only installs.
    default: ""
  out:
    description: The folder in which the command writes its reports.
    default: out
  artifact:
    description: The name under which that folder is kept. It must differ between the jobs of a workflow.
    default: relaxcheck

runs:
  using: composite
  steps:
    - id: key
      shell: bash
      run: |
        key=$("$GITHUB_ACTION_PATH/scripts/cache-key")
        echo "key=$key" >> "$GITHUB_OUTPUT"
    - id: cache
      uses: actions/cache/restore@v5
      with:
        key: ${{ steps.key.outputs.key }}
        path: .relaxcheck-cache
    - shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/install-cached" .relaxcheck-cache'
    # Saved before the command runs, so that a failing gate keeps the cache too.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        key: ${{ steps.key.outputs.key }}
        path: .relaxcheck-cache
    - if: inputs.run != ''
      shell: bash
      env:
        COMMAND: ${{ inputs.run }}
        OUT: ${{ inputs.out }}
      run: |
        status=0
        bash -eo pipefail -c "$COMMAND" || status=$?
        for report in "$OUT"/report.md "$OUT"/*/report.md; do
          if [ -f "$report" ]; then cat -- "$report" >> "$GITHUB_STEP_SUMMARY"; fi
        done
        exit "$status"
    - if: always() && inputs.run != ''
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.artifact }}
        path: ${{ inputs.out }}
