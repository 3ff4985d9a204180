#include "programs/guess/name_words.h"

#include <QHash>
#include <QRegularExpression>

namespace lb {

namespace {

/// From each spelling to the words that it stands for.
const QHash<QString, QStringList>& vocabulary() {
    static const QHash<QString, QStringList> words = [] {
        const QStringList lines{
            ": g u m a v f i n b s t c x my the in input uniform uni attr attrib attribute gl front back source main",
            ": current cur global vec float sampler samp smp buffer block cb ubo per data info params properties props",
            ": constants term value component f3 vs ps fs multi frag mx xf is of",
            "light: light lights lamp lite lighting",
            "directional light: sun sunlight",
            "directional: directional parallel",
            "point: point omni positional",
            "spot: spot spots",
            "spot light: spotlight spotlights flashlight torch",
            "position: position positions pos posn location locations loc origin",
            "vertex: vertex vert vertices vtx",
            "direction: direction directions dir dirs vector forward axis",
            "color: color colors colour colours col clr rgb rgba radiance intensities",
            "ambient: ambient amb ambi ambiant",
            "diffuse: diffuse diff dif difuse",
            "specular: specular spec",
            "emissive: emissive emission emit emitted glow emmisive emissivity",
            "material ambient: ka",
            "material diffuse: kd albedo",
            "material specular: ks",
            "material emissive: ke",
            "light ambient: la ia",
            "light diffuse: ld",
            "light specular: ls",
            "shininess: shininess shine shiny shinyness shinyess gloss glossiness hardness ns",
            "power: power pow exponent expon exp",
            "intensity: intensity strength brightness coefficient coef coeff factor amount energy reflectivity",
            "intensity: reflectance level",
            "roughness: roughness rough",
            "metallic: metallic metalness metal metalic",
            "opacity: opacity alpha",
            "occlusion: occlusion ao",
            "material: material materials mat mtl mtrl",
            "surface: surface surf base solid mesh shape",
            "model: model object obj local",
            "world: world w ws",
            "view: view",
            "camera: camera cam eye viewer",
            "projection: projection proj perspective persp prj",
            "clip: clip ndc",
            "screen: screen viewport window win canvas",
            "screen size: resolution res",
            "size: size dimensions",
            "width: width",
            "height: height",
            "matrix: matrix matrices mtx transform transformation xform",
            "inverse: inverse inv inverted",
            "transpose: transpose transposed transp trans",
            "inverse transpose: it",
            "model view projection: mvp wvp pvm pmv",
            "model view: mv wv",
            "view projection: vp pv",
            "normal: normal normals norm nrm nor nml",
            "tangent: tangent tangents tan tang",
            "bitangent: bitangent binormal bitan binorm",
            "uv: uv uvs texcoord texcoords st",
            "coordinates: coord coords coordinate coordinates",
            "map: map maps tex texture textures image img",
            "bump: bump",
            "displacement: displacement disp parallax",
            "environment: environment env sky skybox cube cubemap reflection panorama equirectangular",
            "irradiance: irradiance",
            "shadow: shadow depth",
            "face: face triangle",
            "center: center centre centroid",
            "half: half halfway",
            "product: product products",
            "scene: scene",
            "attenuation: attenuation atten att attn falloff",
            "constant: constant const kc",
            "linear: linear lin kl",
            "quadratic: quadratic quad kq",
            "cone: cone cutoff cut angle cos cosine",
            "inner: inner penumbra",
            "inner cone: theta",
            "outer: outer",
            "outer cone: phi",
            "off: off",
            "range: range radius distance dist",
            "enabled: enabled enable on active use has",
            "type: type kind",
            "count: count num number nr nb",
            "time: time seconds elapsed timer",
            "total: total max",
            "near: near znear",
            "far: far zfar",
            "plane: plane z",
            "space: space",
            "to: to",
            "from: from"};
        QHash<QString, QStringList> all;
        for (const QString& line : lines)
            for (const QString& spelling : line.section(':', 1).split(' ', Qt::SkipEmptyParts))
                all[spelling] = line.section(':', 0, 0).split(' ', Qt::SkipEmptyParts);
        return all;
    }();
    return words;
}

/// "worldviewproj" as the fewest known words that make all of it. Empty if there are none.
QStringList knownWordsIn(const QString& run) {
    constexpr qsizetype shortest = 3;
    std::vector<QStringList> best(size_t(run.size()) + 1);
    for (qsizetype end = 1; end <= run.size(); ++end)
        for (qsizetype start = 0; start < end; ++start) {
            const QString word = run.sliced(start, end - start);
            const bool mayStand = word.size() >= shortest || word == "to" || word == "mv" ||
                                  (start == 0 && QString("gum").contains(word));
            QStringList& found = best[size_t(end)];
            if ((start == 0 || !best[size_t(start)].isEmpty()) && mayStand && vocabulary().contains(word) &&
                (found.isEmpty() || best[size_t(start)].size() + 1 < found.size()))
                found = best[size_t(start)] + QStringList{word};
        }
    return best.back();
}

} // namespace

NameWords::NameWords(const QString& name) {
    static const QRegularExpression piece("[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+");
    for (const QRegularExpressionMatch& match : piece.globalMatch(name.left(200))) {
        const QString word = match.captured().toLower();
        if (word[0].isDigit())
            m_number = word.toInt();
        else
            addWord(word);
    }
}

void NameWords::addWord(const QString& word) {
    const QStringList known = vocabulary().contains(word) ? QStringList{word} : knownWordsIn(word);
    for (const QString& each : known)
        m_words << vocabulary()[each];
    if (known.isEmpty()) {
        m_words << word;
        m_unknown << word;
    }
}

bool NameWords::hasAny(std::initializer_list<const char*> words) const {
    return std::ranges::any_of(words, [&](const char* word) { return has(word); });
}

bool NameWords::hasPair(const char* first, const char* second) const {
    return (' ' + m_words.join(' ') + ' ').contains(QString(" %1 %2 ").arg(first, second));
}

bool NameWords::hasOnly(std::initializer_list<const char*> words) const {
    return std::ranges::all_of(m_words, [&](const QString& own) {
        return std::ranges::any_of(words, [&](const char* word) { return own == QLatin1String(word); });
    });
}

NameWords& NameWords::operator+=(const NameWords& other) {
    m_words << other.m_words;
    m_unknown << other.m_unknown;
    m_number = other.m_number < 0 ? m_number : other.m_number;
    return *this;
}

} // namespace lb
