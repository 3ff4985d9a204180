#include "scene/overlay_inputs.h"
#include "scene/parameters.h"

namespace lb {
namespace {

/// The keys under "material". An input that is left out has no value, since the one below then shows.
template <class Owner>
void addPartialMaterial(ParameterTable<Owner>& table) {
    table.group(partialMaterialGroup);
    for (const Field<Material>& own : plainMaterialParameters()) {
        const QString key = own.key;
        const QString slot = key.section('.', 0, 0);
        const auto isIts = [&](const MaterialInput& input) { return slot == input.key || slot == input.key + "Map"; };
        if (const auto input = std::ranges::find_if(materialInputs(), isIts);
            input == materialInputs().end() || !mayBeOverlaid(*input))
            continue;
        const Value leftOut = key == slot ? Value() : own.defaultValue;
        const auto get = [key, leftOut](const Owner& owner) {
            const auto found = owner.material.find(key);
            return found == owner.material.end() ? leftOut : found->second;
        };
        const auto store = [key, leftOut](Owner& owner, const Value& value) {
            if (value == leftOut)
                owner.material.erase(key);
            else
                owner.material[key] = value;
        };
        Field<Owner>& field = table.addComputed(own.kind, "material." + key, get, store, own.label, own.help);
        Parameter described = own;
        described.key = field.key;
        described.group = field.group;
        described.defaultValue = leftOut;
        described.follows.clear();
        static_cast<Parameter&>(field) = described;
        field.when([slot](const Owner& owner, const Scene&) { return owner.material.contains(slot); });
    }
}

void addMaskParameters(ParameterTable<Overlay>& table) {
    const auto isGenerated = [](const Overlay& overlay, const Scene&) { return overlay.mask != MaskKind::Map; };
    const auto hasNoise = [](const Overlay& overlay, const Scene&) {
        return overlay.mask == MaskKind::Noise || overlay.breakUp > 0;
    };
    table
        .add(Kind::Choice, "mask", at(&Overlay::mask), "Mask", "Where the overlay lies.",
             {{"edges", "Edges", "Convex edges and ridges, where things get worn."},
              {"cavities", "Cavities", "Creases and corners that little light reaches, where dirt collects."},
              {"up", "Upward faces", "Surfaces that face the sky, where dust and snow settle."},
              {"noise", "Noise", "Random patches all over the object."},
              {"map", "Picture", "Wherever a picture of your own is white."}})
        .saveAlways();
    table.embedMember("maskMap",
                      mapParameters({.label = "Picture",
                                     .help = "The mask as a picture: white is covered, and black is left alone.",
                                     .key = "maskMap"}),
                      at(&Overlay::maskMap));
    table["maskMap"].when(std::not_fn(isGenerated));
    table
        .add(Kind::Number, "amount", at(&Overlay::amount), "Amount",
             "How far the mask spreads. 0 covers nothing. At 1, the band along an edge reaches a tenth of the model's "
             "radius to each side.")
        .within(0, 1)
        .when(isGenerated);
    table
        .add(Kind::Number, "softness", at(&Overlay::softness), "Softness",
             "How gradually the mask ends: 0 for chipped paint, and 1 for dust.")
        .within(0, 1)
        .when(isGenerated);
    table
        .add(Kind::Number, "breakUp", at(&Overlay::breakUp), "Break up",
             "Makes the border of the mask ragged, with noise.")
        .within(0, 1)
        .when([](const Overlay& overlay, const Scene&) { return overlay.mask != MaskKind::Noise; });
    table
        .add(Kind::Number, "noiseSize", at(&Overlay::noiseSize), "Noise size",
             "How large the patches of the noise are, in radii of the model.")
        .within(0.002, 100)
        .usually(0.02, 1)
        .onLogScale()
        .when(hasNoise);
    table.add(Kind::Integer, "seed", at(&Overlay::seed), "Seed", "Each number gives another pattern of noise.")
        .within(0, 9999)
        .usually(0, 20)
        .when(hasNoise);
    table.add(Kind::Flag, "invert", at(&Overlay::invert), "Invert", "Covers all that the mask would leave free.");
}

} // namespace

const ParameterTable<Overlay>& overlayParameters() {
    static const ParameterTable<Overlay> parameters = [] {
        ParameterTable<Overlay> table;
        table.group("Overlay");
        table.add(Kind::Text, "name", at(&Overlay::name), "Name", "What the list of overlays calls it.");
        table.add(Kind::Flag, "visible", at(&Overlay::visible), "Visible", "A hidden overlay changes nothing.");
        addMaskParameters(table);
        table.add(Kind::Number, "opacity", at(&Overlay::opacity), "Opacity", "Multiplies the mask.").within(0, 1);
        addPartialMaterial(table);
        return table;
    }();
    return parameters;
}

const ParameterTable<Decal>& decalParameters() {
    static const ParameterTable<Decal> parameters = [] {
        ParameterTable<Decal> table;
        table.group("Decal");
        table.add(Kind::Source, "picture", at(&Decal::picture), "Picture",
                  "The picture that is projected. The surface shows through where it is transparent.",
                  plainMaterialParameters().find("diffuseMap")->choices);
        table.add(Kind::Flag, "visible", at(&Decal::visible), "Visible", "A hidden decal changes nothing.");
        table
            .add(Kind::Vector, "position", at(&Decal::position), "Position",
                 "The middle of the picture, from the middle of the model and in its radii.")
            .usually(-1, 1)
            .saveAlways();
        table
            .add(Kind::Vector, "direction", at(&Decal::direction), "Direction",
                 "The way in which it is projected. Only surfaces that face the projector get it.")
            .usually(-1, 1)
            .neverZero()
            .saveAlways();
        table.add(Kind::Pair, "size", at(&Decal::size), "Size", "Its width and height, in radii of the model.")
            .within(1e-4, 1e4)
            .usually(0.05, 2)
            .components({"Width", "Height"})
            .saveAlways();
        table.add(Kind::Number, "roll", at(&Decal::roll), "Roll", "Turns the picture anticlockwise.")
            .usually(-180, 180)
            .in("°");
        table
            .add(Kind::Number, "depth", at(&Decal::depth), "Depth",
                 "How far it reaches before and behind its position. Lower it if the picture also lands on parts "
                 "further back.")
            .within(1e-4, 1e4)
            .usually(0.01, 2)
            .onLogScale();
        table.add(Kind::Number, "opacity", at(&Decal::opacity), "Opacity", "Multiplies the picture's alpha.")
            .within(0, 1);
        addPartialMaterial(table);
        return table;
    }();
    return parameters;
}

} // namespace lb
