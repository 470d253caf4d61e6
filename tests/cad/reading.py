"""Reading a STEP file back with Open CASCADE, which shares no code with its writer."""

from itertools import combinations

from OCP.Bnd import Bnd_Box
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer


def solids_in(content, folder):
    path = folder / "model.step"
    path.write_bytes(content)
    reader = STEPControl_Reader()
    reader.ReadFile(str(path))
    reader.TransferRoots()
    walk, solids = TopExp_Explorer(reader.OneShape(), TopAbs_SOLID), []
    while walk.More():
        solids.append(walk.Current())
        walk.Next()
    return solids


def _properties(shape):
    found = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, found)
    return found


def volume(shape):
    return _properties(shape).Mass()


def centre(shape):
    return _properties(shape).CentreOfMass().Coord()


def reach(shape):
    """How far it goes along x."""
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape, box)
    return box.CornerMax().X()


def shared(one, other):
    return volume(BRepAlgoAPI_Common(one, other).Shape())


def pin(diameter):
    return BRepPrimAPI_MakeCylinder(
        gp_Ax2(gp_Pnt(0, 0, -999), gp_Dir(0, 0, 1)), diameter / 2, 1998
    ).Shape()


def are_valid(solids):
    return all(BRepCheck_Analyzer(solid).IsValid() and volume(solid) > 0 for solid in solids)


def worst_overlap(solids):
    """As a share of the smaller solid."""
    return max(shared(a, b) / min(volume(a), volume(b)) for a, b in combinations(solids, 2))
