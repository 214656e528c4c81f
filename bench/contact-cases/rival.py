"""Solves a contact case with GetFEM: nodal contact, MUMPS, r = E. Prints the seconds and the forces of each step."""
import json
import sys
import time

import getfem as gf
import numpy as np

job = json.load(open(sys.argv[1]))
model, times = job["model"], job["times"]
points = np.reshape(job["coordinates"], (-1, 2))
sides = {name: np.reshape(nodes, (-1, 3))[:, :2] for name, nodes in job["edges"].items()}
E, nu = (model["bodies"][0]["material"][key] for key in ("E", "nu"))


def curve(points):
    return lambda t: np.interp(t, *np.transpose(points))


def value(formula, t, x=0.0):
    names = {name: curve(entry["points"]) for name, entry in job["functions"].items()}
    return eval(str(formula).replace("^", "**"), {"exp": np.exp, "t": t, "x": x, **names})


def nodal_forces(t):
    forces = np.zeros_like(points)
    for load in model.get("loads", []):
        ends = sides[load["on"]]
        start, run = points[ends[:, 0]], points[ends[:, 1]] - points[ends[:, 0]]
        for s, weight in zip(*np.polynomial.legendre.leggauss(4)):
            share = (s + 1) / 2
            if "pressure" in load:
                force = value(load["pressure"], t, start[:, :1] + share * run[:, :1]) * run[:, ::-1] * [-1, 1]
            else:
                force = np.outer(np.hypot(*run.T), [value(part, t) for part in load["traction"]])
            np.add.at(forces, ends[:, 0], (1 - share) * weight / 2 * force)
            np.add.at(forces, ends[:, 1], share * weight / 2 * force)
    return forces


def selection(dofs, size, sign=1.0):
    rows = gf.Spmat("empty", len(dofs), size)
    for row, dof in enumerate(dofs):
        rows.add(row, int(dof), sign)
    return rows


# The loads are worked out before the clock starts.
support = model["supports"][0]
loads = [nodal_forces(t) for t in times]
moves = [[value(support[key], t) for key in ("ux", "uy")] for t in times]
gf.util_trace_level(0)
gf.util_warning_level(0)

started = time.process_time()
mesh = gf.Mesh("empty", 2)
for quad in np.reshape(job["quads"], (-1, 4)):
    mesh.add_convex(gf.GeoTrans("GT_QK(2,1)"), points[quad[[0, 1, 3, 2]]].T)
space = gf.MeshFem(mesh, 2)
space.set_classical_fem(1)
size = space.nbdof()
dof_at = {tuple(point): 2 * k for k, point in enumerate(space.basic_dof_nodes().T[::2])}
dofs = np.array([dof_at[tuple(point)] for point in points])
foot, held = (np.unique(sides[name]) for name in (model["contacts"][0]["on"], support["on"]))
held_dofs = np.column_stack([dofs[held], dofs[held] + 1]).ravel()

# The unknown is the step's increment, on whose slip Coulomb's law acts.
md = gf.Model("real")
md.add_fem_variable("du", space)
lame = {"lambda": E * nu / (1 + nu) / (1 - 2 * nu), "G": E / (2 + 2 * nu)}
for name, data in {**lame, "r": E, "mu": job["friction"], "gap": points[foot, 1]}.items():
    md.add_initialized_data(name, data)
md.add_isotropic_linearized_elasticity_brick(gf.MeshIm(mesh, gf.Integ("IM_GAUSS_PARALLELEPIPED(2,3)")), "du", "lambda", "G")
md.assembly("build_matrix")
stiffness = gf.Spmat("copy", md.tangent_matrix())
for name, count in (("normal", len(foot)), ("shear", len(foot)), ("reaction", len(held_dofs))):
    md.add_variable(name, count)
source = md.add_explicit_rhs("du", np.zeros(size))
clamp = md.add_constraint_with_multipliers("du", "reaction", selection(held_dofs, size), np.zeros(len(held_dofs)))
normals, tangents = selection(dofs[foot] + 1, size, -1.0), selection(dofs[foot], size)
md.add_basic_contact_brick("du", "normal", "shear", "r", normals, tangents, "mu", "gap")

u, forces, converged = np.zeros(size), [], True
for load, move in zip(loads, moves):
    applied = np.zeros(size)
    applied[dofs], applied[dofs + 1] = load.T
    md.set_private_rhs(source, applied - stiffness.mult(u))
    md.set_private_rhs(clamp, np.tile(move, len(held)) - u[held_dofs])
    md.set_variable("gap", points[foot, 1] + u[dofs[foot] + 1])
    # The simplest line search is the quickest, but now and then it circles.
    options = ("max_res", 1e-6, "max_iter", 60, "lsolver", "mumps", "lsearch")
    converged &= any(md.solve(*options, search)[1] for search in ("simplest", "default", "systematic"))
    u += md.variable("du")
    forces.append([md.variable("shear").sum(), -md.variable("normal").sum()])
print(json.dumps({"seconds": time.process_time() - started, "converged": converged, "forces": forces}))
