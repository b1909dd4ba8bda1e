# Build it with: rattler-build build --recipe conda/recipe.yaml --channel conda-forge
package:
  name: relaxcheck
  version: 0.1.0

source:
  path: ..

build:
  script:
    - cmake -B build -G Ninja $CMAKE_ARGS -DRELAXCHECK_BUILD_TESTS=OFF
    - cmake --build build --target relaxcheck_program --parallel "$CPU_COUNT"
    - install -D build/relaxcheck "$PREFIX/bin/relaxcheck"
    - $PYTHON -m pip install --no-deps --no-build-isolation ./python

requirements:
  build: [gxx_linux-64, cmake, ninja, pkg-config]
  host:
    [python >=3.11, pip, libboost-headers, mpfr, gmp, xsimd, eigen, rapidcheck, cli11, tomlplusplus, nlohmann_json,
     pugixml, fmt, libiconv, libz3, libflint, zlib, lz4-c, liblzma-devel, libzip, hdf5, libgomp]
  run: [python, numpy >=1.21, libgomp, rapidcheck]

tests:
  - script:
      - relaxcheck verify jin-xin.thm-4.1 --prove
      - relaxcheck analyze --limiter van-leer --time rk3 --expect-order 2
      - python -c "import relaxcheck; assert relaxcheck.check(flux='burgers', properties=['tvd']).passed"

about:
  summary: Checks the properties, orders and theorems of schemes for conservation laws
  license: MIT
  license_file: LICENSE
