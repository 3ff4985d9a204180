// What src/publish writes into a page, and what the player's modules hand to each other.

type Vector = number[];
/** Column by column. */
type Matrix = number[];
type Size = [number, number];
/** x, y, width and height. */
type Area = [number, number, number, number];
/** Such as "mesh:3". */
type AssetId = string;
type ControlValue = number | number[] | boolean | string;
type ControlValues = Record<string, ControlValue>;

/** A texture that is one texel, or the sum of a light map without one light and a share of what that light adds. */
type MadeTexture = { texel: Vector } | { lit: AssetId; dark: AssetId; share: Vector };
type UniformValue = number | number[] | AssetId | MadeTexture | WebGLTexture | null | undefined;
type Uniforms = Record<string, UniformValue>;

interface Page {
    version: number;
    title: string;
    /** Null for a step that is only a still picture. */
    steps: (Step | null)[];
    assets: Record<AssetId, unknown>;
    shaders: string[];
    samples: Sample[];
}

interface Step {
    frame: Frame;
    tables: Table[];
    controls: Control[];
    panel: string;
    code: Code | null;
    startsTyped: boolean;
    isTask: boolean;
    hasStills: boolean;
    measuresError: boolean;
    loops: boolean;
    spectrum: {
        wavelengths: { nanometres: number; color: Vector; primaries: Vector }[];
        primariesFromColor: Matrix;
    } | null;
}

interface Control {
    key: string;
    kind: "flag" | "choice" | "number" | "color" | "vector";
    label: string;
    help: string;
    unit: string;
    start: ControlValue;
    /** Empty if it glides. */
    stops: ControlValue[];
    labels: string[];
    seconds: number;
    slider: [number, number];
    limits: [number, number];
    isLogarithmic: boolean;
    isNeverZero: boolean;
    /** Its colour is in sRGB already. */
    isEncoded: boolean;
    components: string[];
}

/** The values of some places of the frame, for each combination of its axes' knots. The first axis changes fastest. */
interface Table {
    places: string[];
    axes: Axis[];
    rows: unknown[][];
}

interface Axis {
    control: string;
    component: number;
    knots: ControlValue[];
    /** It then has one row more, at its start, for a control that was never moved. */
    glides: boolean;
}

interface Code {
    kind: "model" | "program" | "readOnly" | "vertex";
    files: { name: string; text: string }[];
    /** The uniforms that get their values from the page, and not from the text. */
    fedUniforms?: string[];
    /** For each attribute, the GLSL that gives it as a vec4. */
    attributes?: Record<string, string>;
    builtIns?: string[];
}

/** See src/stage/sample_pattern.h. */
interface Sample {
    inPixel: Vector;
    onLens: Vector;
    onLight: Vector;
    onRectangle: Vector;
    onDisc: Vector;
    groundLean: Vector;
    shadowJitter: Vector;
    opaqueFrom: number;
    uniforms: Uniforms;
}

interface Frame {
    layout: "off" | "grid" | "wipe" | "difference";
    wipe: number;
    gain: number;
    programs: Record<"accumulate" | "programSum" | "oddPixels" | "difference", AssetId>;
    cells: Cell[];
    plot?: Plot;
}

/** One picture of a comparison, or the only one. */
interface Cell {
    label: string;
    isStill: boolean;
    samples: number;
    camera: Camera;
    objects: SceneObject[];
    lights: Light[];
    /** The sun and the lamps of the environment. */
    sources: Light[];
    parts: Part[];
    materials: (Uniforms | null)[];
    uniforms: Uniforms;
    occlusion: { objects: (AssetId | null)[]; program: AssetId; ground: AssetId | null; groundProgram: AssetId } | null;
    shadows: { opaque: Draw[]; walls: Draw[]; glass: Draw[]; hasGlass: boolean; hasBlended: boolean } | null;
    passes: Pass[];
    display: { program: AssetId; uniforms: Uniforms; marksInvalid: boolean; plateSize: Size | null };
    probe: {
        isOn: boolean;
        point: Vector;
        isFixed: boolean;
        light: number;
        hasSideView: boolean;
        interpolation: "flat" | "gouraud" | "mixed" | "phong";
        perVertex: number;
        isBaked: boolean;
    };
    rebaking?: { share: Vector; surfaces: Uniforms; ground: Uniforms };
}

interface Camera {
    position: Vector;
    target: Vector;
    up: Vector;
    fov: number;
    isOrthographic: boolean;
    lensRadius: number;
    focus: number;
    isAssumedAtOrigin: boolean;
}

interface SceneObject {
    mesh: AssetId;
    pose: Pose | null;
    isVisible: boolean;
    position: Vector;
    rotation: Vector;
    scale: Vector;
    uprightFromMesh: Matrix;
    radius: number;
    reach: number;
    normalRule: "right" | "unchanged" | "asPoints" | "byModelMatrix";
    /** The parts of its mesh that the ground lies under. */
    floorParts: number[];
}

interface Pose {
    joints: number[];
    weights: number[];
}

interface LightPlace {
    hasPosition: boolean;
    position: Vector;
    direction: Vector;
}

interface Light extends LightPlace {
    name: string;
    /** In the shaders' list, or -1 while it is off. */
    slot: number;
    /** Its position and direction are then in the camera's axes. */
    followsCamera?: boolean;
    roll: number;
    size: Vector;
    radius: number;
    attenuation: Vector;
    shape: "none" | "rectangle" | "disc";
    castsShadow: boolean;
    /** Only of a panel that the camera sees. */
    radiance: Vector | null;
    values: Record<string, number | Vector> & { angularRadius: number; color: Vector };
}

interface Part {
    object: number;
    material: number;
    meshPart: number;
    showsBack: boolean;
    occludes: boolean;
    uniforms: Uniforms;
    glass?: { isFrosted: boolean; isSolid: boolean; unit: number };
    probe?: PartProbe;
}

interface PartProbe {
    program: AssetId;
    factors: string[];
    diffuseFormula: string;
    specularFormula: string;
    isCustom: boolean;
    /** The letters of those that its model uses. */
    vectors: string;
    hasColors: boolean;
    decodesColors: boolean;
    cutoff: number;
}

interface Draw {
    part: number;
    program: AssetId;
    /** With "each", the backs are drawn and then the fronts. */
    sides?: "front" | "back" | "both" | "each";
    shape?: "own" | "wholeTriangles" | "hairs" | "edges";
    uniforms?: Uniforms;
}

type Pass =
    | { kind: "parts" | "lines"; draws: Draw[] }
    | { kind: "backdrop"; program: AssetId; uniforms: Uniforms; mirrorRoughness: number | null }
    | { kind: "panels"; program: AssetId }
    | { kind: "atlas"; program: AssetId; uniforms: Uniforms }
    | GlassPass
    | ProgramPass;

interface GlassPass {
    kind: "glass";
    glass: Draw[];
    blended: Draw[];
    copyProgram: AssetId;
    mirroredCopyProgram: AssetId;
}

/** A user's program. It has one draw for each of the cell's parts. */
interface ProgramPass {
    kind: "program";
    program: AssetId;
    uniforms: Uniforms;
    draws: { uniforms: Uniforms; feeds: Record<string, Feed | null>; blends: boolean }[];
    variables: Variable[];
    isTyped: boolean;
    isDirect3D: boolean;
    readsFaces: boolean;
}

interface Variable {
    name: string;
    /** 0 for a varying. */
    line: number;
    rows: number;
}

/** An input of a program that changes with the view. See src/programs/binding.h. */
interface Feed {
    feed: string;
    space: "world" | "view" | "object";
    isReversed: boolean;
    isInverse: boolean;
    isTransposed: boolean;
    rows: number;
    columns: number;
    light?: LightPlace & { place: number };
}

interface Plot {
    kind: "lobe" | "falloff" | "energy" | "slice" | "spectrum";
    lightAngle: number;
    isLogarithmic: boolean;
    curves: { label: string; program: AssetId; uniforms: Uniforms }[];
}

/** See src/publish/web/packing.h. */
interface Packed {
    file: number;
    length: number;
    channels: number;
    lag: number;
    countsFromGreen?: boolean;
    impliesY?: boolean;
    step?: number;
    droppedBits?: number;
}

interface TextureAsset {
    target: number;
    format:
        | "RGBA8"
        | "SRGB8_ALPHA8"
        | "R16F"
        | "RG16F"
        | "RGB16F"
        | "RGBA16F"
        | "R32F"
        | "RG32F"
        | "RGB32F"
        | "RGBA32F";
    parameters: [number, number][];
    isAnisotropic: boolean;
    needsMipmaps: boolean;
    images: { target: number; level: number; size: Vector; numbers?: Packed; jpeg?: number }[];
}

interface MeshAsset {
    attributes: (Packed | null)[];
    indices: Packed;
    parts: { first: number; count: number; corners: number }[];
    skin?: Record<"vertices" | "ranges" | "influences" | "shifts", Packed>;
}

/** What the reader has done to the picture, apart from moving controls. */
interface Handling {
    yaw: number;
    pitch: number;
    zoom: number;
    /** In distances of the camera from its target. */
    pan: Vector;
    /** By the places of the lights. */
    lightTurns: Map<number, Matrix>;
    /** See Cell.rebaking. */
    bakedShare: Vector | null;
}

interface Axes {
    right: Vector;
    up: Vector;
    forward: Vector;
}

interface Placement {
    sceneFromMesh: Matrix;
    worldFromMesh: Matrix;
    center: Vector;
    radius: number;
    isMirrored: boolean;
    uniforms: Uniforms & { worldFromNormal: Matrix; normalShift: Vector };
}

/** The world of the shaders: the scene's, moved and scaled so that its objects fill the unit sphere. */
interface World {
    center: Vector;
    radius: number;
    fromScene: Matrix;
    placements: Placement[];
}

/** A cell as the reader sees it. */
interface Shot {
    cell: Cell;
    programs: Frame["programs"];
    size: Size;
    camera: Camera;
    world: World;
    /** The scene's and then the environment's, where they are now. */
    lights: Light[];
    meshes: import("./meshes.js").Mesh[];
    handling: Handling;
}

/** How one sample is projected. */
interface View {
    eye: Vector;
    clipFromWorld: Matrix;
    size: Size;
    isMirrored: boolean;
    near: number;
    far: number;
    focalLength: number;
    rays: Uniforms;
}

interface ProbedLight {
    diffuse: Vector;
    specular: Vector;
    vectors: Record<string, Vector>;
    values: Record<string, Vector>;
}

/** A point where the lighting of the probed pixel is really computed. */
interface Site {
    name: string;
    diffuseWeight: number;
    specularWeight: number;
    position: Vector;
    normal: Vector;
    toCamera: Vector;
    ambient: Vector;
    environmentDiffuse: Vector;
    environmentSpecular: Vector;
    values: Record<string, Vector>;
    /** Null for a light that is off. */
    lights: (ProbedLight | null)[];
}

interface Probe {
    shot: Shot;
    position: Vector;
    /** Null under a user's program, which has variables instead. */
    part: PartProbe | null;
    sites: Site[];
    emissive: Vector;
    transmitted: Vector;
    variables: (Variable & { value: Vector })[];
}

/** In the space of an object's mesh, or without one in the scene's. */
interface ProbePoint {
    point: Vector;
    object: number | null;
}

interface Window {
    lightbench: {
        ready: Promise<void>;
        show(step: number): Promise<void>;
        set(key: string, value: unknown): Promise<ControlValue>;
        picture(width: number, height: number): Promise<string>;
    };
}
