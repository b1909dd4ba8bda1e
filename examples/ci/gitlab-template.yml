# A job that extends .relaxcheck has the program and its Python package, and keeps the reports in out.
.relaxcheck:
  image: buildpack-deps:bookworm  # Debian 12, with git and python3
  variables:
    GIT_SUBMODULE_STRATEGY: recursive
    RELAXCHECK_SOURCE: relaxcheck
  cache:
    key: relaxcheck
    paths: [.relaxcheck-cache]
    when: always
  before_script:
    - '"$RELAXCHECK_SOURCE/scripts/install-cached" .relaxcheck-cache'
  artifacts:
    when: always
    paths: [out]
    reports:
      junit: [out/junit.xml, out/*/junit.xml]
