"""Writes solutions with VTK, meshio, h5py, netCDF4 and NumPy into the current folder.

Each holds the cell averages of x^2 + 2y + 3z, or its values at points, with an error of n^-2. The averages over
cells of any shape come from VTK's own triangulation, and the mean of a square over a simplex.
"""
import itertools

import h5py
import meshio
import netCDF4
import numpy
from vtkmodules import (vtkCommonCore, vtkCommonDataModel as model, vtkFiltersCore, vtkFiltersGeneral,
                        vtkFiltersGeometry, vtkFiltersSources, vtkIOLegacy, vtkIOParallelXML, vtkIOXML)
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy

GRIDS = (4, 8)


def at(points):
    return points[..., 0] ** 2 + 2 * points[..., 1] + 3 * points[..., 2]


def add(data, name, values):
    array = numpy_to_vtk(numpy.ascontiguousarray(values), deep=True)
    array.SetName(name)
    data.AddArray(array)


def filtered(kind, grid):
    stage = kind()
    stage.SetInputData(grid)
    if hasattr(stage, "SetOutputPointsPrecision"):
        stage.SetOutputPointsPrecision(1)
    stage.Update()
    return stage.GetOutput()


def points_of(grid):
    return numpy.array([grid.GetPoint(n) for n in range(grid.GetNumberOfPoints())])


def with_averages(grid, n):
    add(grid.GetCellData(), "cell", numpy.arange(grid.GetNumberOfCells()))
    parts = filtered(vtkFiltersGeneral.vtkDataSetTriangleFilter, filtered(vtkFiltersCore.vtkAppendFilter, grid))
    grid.GetCellData().RemoveArray("cell")
    nodes = vtk_to_numpy(parts.GetCells().GetConnectivityArray()).reshape(parts.GetNumberOfCells(), -1)
    corners, axes = points_of(parts)[nodes], nodes.shape[1] - 1
    volumes = abs(numpy.linalg.det((corners[:, 1:] - corners[:, :1])[..., :axes]))
    x = corners[..., 0]
    means = ((x**2).sum(1) + x.sum(1) ** 2) / ((axes + 1) * (axes + 2)) + corners.mean(1) @ [0, 2, 3]
    cells = vtk_to_numpy(parts.GetCellData().GetArray("cell"))
    add(grid.GetCellData(), "u", numpy.bincount(cells, volumes * means) / numpy.bincount(cells, volumes) + n**-2.0)
    return grid


def set_points(grid, points):
    stored = vtkCommonCore.vtkPoints()
    stored.SetData(numpy_to_vtk(numpy.ascontiguousarray(points), deep=True))
    grid.SetPoints(stored)
    return grid


def image(n, axes=2):
    grid = model.vtkImageData()
    grid.SetExtent(-2, n - 2, 0, n * (axes > 1), 0, n * (axes > 2))
    grid.SetOrigin(2 / n, 0, 0)
    grid.SetSpacing(1 / n, 1 / n, 1 / n)
    return grid


def stretched(n):
    grid = model.vtkRectilinearGrid()
    even = numpy.linspace(0, 1, n + 1)
    grid.SetDimensions(n + 1, n + 1, 1)
    grid.SetXCoordinates(numpy_to_vtk((even + even**2) / 2, deep=True))
    grid.SetYCoordinates(numpy_to_vtk(even, deep=True))
    grid.SetZCoordinates(numpy_to_vtk(numpy.zeros(1), deep=True))
    return grid


def curved(n):
    grid = model.vtkStructuredGrid()
    grid.SetDimensions(n + 1, n + 1, 1)
    points = points_of(image(n))
    return set_points(grid, points + numpy.sin(numpy.pi * points[:, :2]).prod(1)[:, None] * [0.1, 0.05, 0])


def of_type(kind, n):
    source = vtkFiltersSources.vtkCellTypeSource()
    source.SetCellType(kind)
    source.SetBlocksDimensions(n, n, n)
    source.SetOutputPrecision(1)
    source.Update()
    grid = source.GetOutput()
    grid.GetPointData().Initialize()
    return set_points(grid, points_of(grid) / n @ [[1, 0, 0], [0.25, 1, 0], [0.125, 0, 1]])


def polyhedra(n):
    hexahedra = with_averages(of_type(model.VTK_HEXAHEDRON, n), n)
    grid = set_points(model.vtkUnstructuredGrid(), points_of(hexahedra))
    for c in range(hexahedra.GetNumberOfCells()):
        cell = hexahedra.GetCell(c)
        stream = vtkCommonCore.vtkIdList()
        stream.InsertNextId(6)
        for f in range(6):
            face = [cell.GetFace(f).GetPointId(k) for k in range(4)]
            for number in (4, *(face[::-1] if c % 2 and f == 1 else face)):
                stream.InsertNextId(number)
        grid.InsertNextCell(model.VTK_POLYHEDRON, stream)
    grid.GetCellData().ShallowCopy(hexahedra.GetCellData())
    return grid


def one_cell_thick(n):
    flat = with_averages(of_type(model.VTK_TRIANGLE, n), n)
    points, nodes = points_of(flat), vtk_to_numpy(flat.GetCells().GetConnectivityArray()).reshape(-1, 3)
    return meshio.Mesh(numpy.vstack([points, points + [0, 0, 0.1]]),
                       [("wedge", numpy.hstack([nodes, nodes + len(points)]))],
                       cell_data={"u": [vtk_to_numpy(flat.GetCellData().GetArray("u"))]})


def write_xml(grid, name, **settings):
    writer = vtkIOXML.vtkXMLDataSetWriter()
    writer.SetInputData(grid)
    writer.SetFileName(name)
    for key, value in settings.items():
        getattr(writer, "Set" + key)(value)
    assert writer.Write() == 1


def write_legacy(grid, name, binary, version=51):
    kind = {"vtkUnstructuredGrid": "UnstructuredGrid", "vtkPolyData": "PolyData", "vtkImageData": "StructuredPoints",
            "vtkStructuredGrid": "StructuredGrid", "vtkRectilinearGrid": "RectilinearGrid"}[grid.GetClassName()]
    writer = getattr(vtkIOLegacy, f"vtk{kind}Writer")()
    writer.SetInputData(grid)
    writer.SetFileName(name)
    writer.SetFileType(2 if binary else 1)
    writer.SetFileVersion(version)
    if kind == "StructuredPoints":
        writer.SetWriteExtent(binary)
    assert writer.Write() == 1


def write_in_pieces(grid, name, kind):
    write_xml(grid, "whole.vt" + name[-1])
    source = getattr(vtkIOXML, f"vtkXML{kind}Reader")()
    source.SetFileName("whole.vt" + name[-1])
    if kind == "UnstructuredGrid":
        from vtkmodules.vtkFiltersParallel import vtkExtractUnstructuredGridPiece
        whole, source = source, vtkExtractUnstructuredGridPiece()
        source.SetInputConnection(whole.GetOutputPort())
    writer = getattr(vtkIOParallelXML, f"vtkXMLP{kind}Writer")()
    writer.SetInputConnection(source.GetOutputPort())
    writer.SetFileName(name)
    writer.SetNumberOfPieces(3)
    writer.SetEndPiece(2)
    writer.SetGhostLevel(1)
    assert writer.Write() == 1


def with_extras(grid):
    data, count = grid.GetCellData(), grid.GetNumberOfCells()
    words, bits, colours = vtkCommonCore.vtkStringArray(), vtkCommonCore.vtkBitArray(), vtkCommonCore.vtkLookupTable()
    for n in range(count):
        words.InsertNextValue("a b" * (30 * (n % 3)))
        bits.InsertNextValue(n % 2)
    for array, name in ((words, "some words"), (bits, "bits")):
        array.SetName(name)
        data.AddArray(array)
    add(data, "colour", numpy.zeros((count, 3), "u1"))
    add(data, "stress", numpy.ones((count, 6)))
    add(data, "mean flow", numpy.ones((count, 3)))
    data.GetArray("mean flow").SetComponentName(2, "up")
    data.SetActiveScalars("colour")
    data.SetActiveTensors("stress")
    ids = numpy_to_vtk(numpy.arange(count), deep=True, array_type=vtkCommonCore.VTK_ID_TYPE)
    ids.SetName("ids")
    data.SetGlobalIds(ids)
    add(grid.GetPointData(), "shade", numpy.zeros(grid.GetNumberOfPoints()))
    colours.Build()
    grid.GetPointData().GetArray("shade").SetLookupTable(colours)
    grid.GetPointData().SetActiveScalars("shade")
    return grid


def write_vtk_files(n):
    plane = with_averages(image(n), n)
    encodings = {"text": {"DataMode": 0}, "inline": {"DataMode": 1, "CompressorType": 0},
                 "inline-zlib": {"DataMode": 1, "BlockSize": 64}, "raw": {"EncodeAppendedData": 0, "CompressorType": 0},
                 "big-endian": {"ByteOrder": 0, "CompressorType": 0}, "lz4": {"CompressorType": 2, "HeaderType": 64},
                 "lzma": {"CompressorType": 3, "EncodeAppendedData": 0}}
    for name, settings in encodings.items():
        writer = vtkIOXML.vtkXMLImageDataWriter()
        writer.SetInputData(plane)
        writer.SetFileName(f"{name}.vti.{n}")
        for key, value in settings.items():
            getattr(writer, "Set" + key)(value)
        assert writer.Write() == 1
    turned = image(n)
    turned.SetDirectionMatrix(0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1)
    turned.SetExtent(0, n, 0, n, 0, 0)
    turned.SetOrigin(0, 0, 0)
    write_xml(with_averages(turned, n), f"turned.vti.{n}")
    squares = filtered(vtkFiltersCore.vtkAppendFilter, plane)
    grids = {"box.vti": image(n, 3), "line.vti": image(n, 1), "stretched.vtr": stretched(n), "curved.vts": curved(n),
             "polygons.vtp": filtered(vtkFiltersGeometry.vtkGeometryFilter, curved(n))}
    for kind in ("TRIANGLE", "QUAD", "TETRA", "HEXAHEDRON", "WEDGE", "PYRAMID", "PENTAGONAL_PRISM", "HEXAGONAL_PRISM",
                 "QUADRATIC_TRIANGLE", "QUADRATIC_TETRA", "LAGRANGE_QUADRILATERAL"):
        grids[f"{kind.lower()}.vtu"] = of_type(getattr(model, "VTK_" + kind), n)
    grids = {name: with_averages(grid, n) for name, grid in grids.items()}
    for name, grid in {**grids, "squares.vtu": squares, "polyhedra.vtu": polyhedra(n)}.items():
        write_xml(grid, f"{name}.{n}")
        for binary, version in ((True, 51), (False, 42)):
            write_legacy(grid, f"{name}-{version}.vtk.{n}", binary, version)
    for kind, grid, end in (("ImageData", plane, "i"), ("RectilinearGrid", grids["stretched.vtr"], "r"),
                            ("StructuredGrid", grids["curved.vts"], "s"),
                            ("UnstructuredGrid", grids["tetra.vtu"], "u")):
        write_in_pieces(grid, f"parts{n}.pvt{end}", kind)
    extras = with_extras(with_averages(image(n), n))
    write_xml(extras, f"extras.vti.{n}")
    for binary in (False, True):
        write_legacy(extras, f"extras-{binary}.vtk.{n}", binary)
    for name, grid in (("curved.vts", curved(n)), ("triangles.vtu", of_type(model.VTK_QUADRATIC_TRIANGLE, n))):
        add(grid.GetPointData(), "u", at(points_of(grid)) + n**-2.0)
        add(grid.GetCellData(), "rank", numpy.zeros(grid.GetNumberOfCells(), "i4"))
        write_xml(grid, f"nodal-{name}.{n}")


def write_meshio_files(n):
    meshio.write(f"thin.vtu.{n}", one_cell_thick(n), "vtu")
    for kind in ("triangle", "tetra"):
        mesh = meshio.read(f"{kind}.vtu.{n}", "vtu")
        meshio.write(f"meshio-{kind}.vtu.{n}", mesh, "vtu")
        meshio.write(f"meshio-{kind}.vtk.{n}", mesh, "vtk")
        meshio.write(f"meshio-{kind}.dat.{n}", mesh, "tecplot")


def write_arrays(n):
    """On 2n by n cells."""
    x, y = (numpy.arange(2 * n) + 0.5) / (2 * n), (numpy.arange(n) + 0.5) / n
    u = (x**2 + 1 / (48 * n * n))[:, None] + 2 * y + n**-2.0
    xs, ys = numpy.meshgrid(x, y, indexing="ij")
    layouts = {"centres": {"x": x, "y": y, "u": u, "t": 0.5}, "turned": {"x": x, "y": y, "u": u.T},
               "edges": {"x": numpy.linspace(0, 1, 2 * n + 1), "y": numpy.linspace(0, 1, n + 1), "u": u},
               "meshgrid": {"X": xs.T, "Y": ys.T, "u": u.T}, "bare": {"u": u},
               "several": {"x": x, "y": y, "result": u, "history": numpy.arange(5.0)}}
    for name, arrays in layouts.items():
        with open(f"{name}.npz.{n}", "wb") as file:
            (numpy.savez if n == GRIDS[0] else numpy.savez_compressed)(file, **arrays, code="mine")
        with h5py.File(f"{name}.h5.{n}", "w", userblock_size=512 * (n // 8)) as file:
            for key, values in arrays.items():
                file.create_dataset(("run/" if key != "t" else "") + key, data=values,
                                    compression="gzip" if numpy.ndim(values) else None)
    with netCDF4.Dataset(f"frames.nc.{n}", "w") as file:
        for name, values in (("time", [0, 0.5]), ("y", y), ("x", x[:n] * 2)):
            file.createDimension(name, None if name == "time" else len(values))
            file.createVariable(name, "f8", (name,))[:] = values
        field = file.createVariable("u", "f8", ("time", "y", "x"), zlib=True)
        field.scale_factor = 2.0
        field[:] = [numpy.zeros((n, n)), (y**2 + 1 / (12 * n * n)) + 2 * y[:, None] + n**-2.0]


def write_others():
    with netCDF4.Dataset("classic.nc", "w", format="NETCDF3_CLASSIC") as file:
        file.createDimension("x", 4)
    with netCDF4.Dataset("unwritten.nc", "w") as file:
        file.createDimension("x", 8)
        file.createVariable("u", "f8", ("x",))[:7] = numpy.ones(7)
    with h5py.File("huge.h5", "w") as file:
        file.create_dataset("u", (1000, 1000, 1000), "f8", chunks=(10, 10, 10))[0, 0, 0] = 1
    with open("huge.npz", "wb") as file:
        numpy.savez_compressed(file, u=numpy.zeros(3 * 10**8, "u1"))


for write, n in itertools.product((write_vtk_files, write_meshio_files, write_arrays), GRIDS):
    write(n)
write_others()
