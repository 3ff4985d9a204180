"""Renders a simple scene with Cycles: blender -b -P cycles.py -- SCENE PICTURE.exr SIDE SAMPLES [SEED]

The scene's model is an OBJ file that is not fitted. `materials` gives each of its materials as matte (and glowing),
white metal or clear glass. Light comes from those, from rectangle lights and from an environment file. It prints the
seconds of the render, without those that it takes to prepare a panorama.
"""

import json
import math
import sys
import time
from pathlib import Path
from typing import Any

import bmesh
import bpy
from mathutils import Vector


def z_up(point: list[float]) -> Vector:
    return Vector((point[0], -point[2], point[1]))


def rgba(color: float | list[float]) -> list[float]:
    return (color if isinstance(color, list) else [color] * 3) + [1]


def shade(material: bpy.types.Material, values: dict[str, Any]) -> None:
    material.use_nodes = True
    nodes, links = material.node_tree.nodes, material.node_tree.links
    nodes.clear()
    kind = "Glass" if values.get("transmission") else "Glossy" if values.get("metallic") else "Diffuse"
    surface = nodes.new("ShaderNodeBsdf" + kind)
    surface.inputs["Color"].default_value = rgba(values["diffuse"])
    if kind != "Diffuse":
        surface.distribution = "MULTI_GGX" if values["roughness"] > 0.1 else "GGX"
        surface.inputs["Roughness"].default_value = values["roughness"]
    if kind == "Glass":
        surface.inputs["IOR"].default_value = values["ior"]
    if values.get("emissive"):
        glow, both = nodes.new("ShaderNodeEmission"), nodes.new("ShaderNodeAddShader")
        glow.inputs["Color"].default_value = rgba(values["emissive"])
        links.new(surface.outputs[0], both.inputs[0])
        links.new(glow.outputs[0], both.inputs[1])
        surface = both
    links.new(surface.outputs[0], nodes.new("ShaderNodeOutputMaterial").inputs[0])


def drop_twin_faces(mesh: bpy.types.Mesh) -> None:
    """Cycles has a face in the shadow of its twin, and the Cornell box lists some twice."""
    if mesh.has_custom_normals:
        return
    edited = bmesh.new()
    edited.from_mesh(mesh)
    bmesh.ops.remove_doubles(edited, verts=edited.verts, dist=1e-6)
    edited.to_mesh(mesh)


def add_camera(values: dict[str, Any]) -> None:
    bpy.ops.object.camera_add(location=z_up(values["position"]))
    camera = bpy.context.scene.camera = bpy.context.object
    camera.rotation_euler = (z_up(values["target"]) - camera.location).to_track_quat("-Z", "Y").to_euler()
    camera.data.angle = math.radians(values["fov"])


def add_rectangle(values: dict[str, Any]) -> None:
    bpy.ops.object.light_add(type="AREA", location=z_up(values["position"]))
    lamp = bpy.context.object
    lamp.rotation_euler = z_up(values["direction"]).to_track_quat("-Z", "Y").to_euler()
    lamp.data.size = values["size"]
    lamp.data.energy = 4 * math.pi * values["intensity"]


def seconds_of_render(write: bool = False) -> float:
    start = time.perf_counter()
    bpy.ops.render.render(write_still=write)
    return time.perf_counter() - start


def seconds_for_panorama() -> float:
    """How much longer one sample takes with the map that Cycles draws the sky's directions from."""
    bpy.context.scene.cycles.samples = 1
    with_map = seconds_of_render()
    bpy.context.scene.world.cycles.sampling_method = "NONE"
    return with_map - seconds_of_render()


def add_sky(panorama: Path) -> None:
    world = bpy.context.scene.world = bpy.data.worlds.new("Sky")
    world.use_nodes = True
    picture = world.node_tree.nodes.new("ShaderNodeTexEnvironment")
    picture.image = bpy.data.images.load(str(panorama))
    picture.texture_mapping.rotation[2] = -math.pi / 2  # Its middle is +X here, and −Z in Lightbench.
    world.node_tree.links.new(picture.outputs[0], world.node_tree.nodes["Background"].inputs[0])


def main(scene_file: str, picture: str, side: str, samples: str, seed: str = "0") -> None:
    source = Path(scene_file).resolve()
    values = json.loads(source.read_text())
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.wm.obj_import(filepath=str(source.parent / values["model"]["file"]))
    for mesh in bpy.data.meshes:
        drop_twin_faces(mesh)
    for material in bpy.data.materials:
        shade(material, values["materials"][material.name])
    add_camera(values["camera"])
    for light in values.get("lights", []):
        add_rectangle(light)
    if "environment" in values:
        add_sky(source.parent / values["environment"]["file"])

    render, cycles = bpy.context.scene.render, bpy.context.scene.cycles
    render.engine = "CYCLES"
    render.resolution_x = render.resolution_y = int(side)
    render.image_settings.file_format = "OPEN_EXR"
    render.filepath = picture
    cycles.samples, cycles.seed = int(samples), int(seed)
    cycles.use_denoising = cycles.use_adaptive_sampling = False
    cycles.sample_clamp_indirect = cycles.blur_glossy = 0
    cycles.pixel_filter_type, cycles.filter_width = "BOX", 1
    # Cycles counts a crossing of glass as a bounce, and Lightbench does not.
    has_glass = any(each.get("transmission") for each in values["materials"].values())
    cycles.diffuse_bounces = cycles.glossy_bounces = 8
    cycles.max_bounces = cycles.transmission_bounces = 32 if has_glass else 8
    seconds = seconds_of_render(write=True)
    print("seconds:", seconds - (seconds_for_panorama() if "environment" in values else 0))


main(*sys.argv[sys.argv.index("--") + 1:])
