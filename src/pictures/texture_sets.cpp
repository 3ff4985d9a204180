#include "pictures/texture_sets.h"

#include "base/files.h"
#include "base/text.h"
#include "pictures/map_names.h"
#include "pictures/udim.h"
#include "scene/material_editing.h"
#include "scene/material_inputs.h"
#include "scene/parameters.h"

#include <QDir>

namespace lb {
namespace {

struct NamedPicture {
    QString path;
    MapName name;
};

using PictureGroups = std::map<QStringList, std::vector<NamedPicture>>;

QString fileNamesOf(QStringList paths) {
    constexpr qsizetype most = 8;
    std::ranges::transform(paths, paths.begin(), fileNameOf);
    return paths.mid(0, most).join(", ") +
           (paths.size() > most ? QString(" and %1 more").arg(paths.size() - most) : QString());
}

/// A first tile stands for all of its tiles. Photographs are numbered too, so the name must look like a map's.
QString withItsTiles(const QString& path) {
    const QString token = withTileToken(path, firstTile);
    const bool looksLikeTile = !token.isEmpty() && (token.contains(".<UDIM>.") || mapNameOf(path).isKnown);
    return looksLikeTile && tilesOf(token).size() > 1 ? token : path;
}

QStringList withTilesJoined(QStringList paths) {
    for (const QString& path : QStringList(paths)) {
        if (const QString token = withItsTiles(path); token != path) {
            for (const auto& [tile, file] : tilesOf(token))
                paths.removeAll(file);
            paths << token;
        }
    }
    paths.removeDuplicates();
    return paths;
}

bool beginsWith(const QStringList& words, const QStringList& start) {
    return words.mid(0, start.size()) == start;
}

bool fills(const std::vector<NamedPicture>& pictures, const QString& slot) {
    return std::ranges::any_of(pictures, [&](const NamedPicture& each) {
        return std::ranges::count(each.name.uses, slot, &MapUse::slot) > 0;
    });
}

PictureGroups groupsOf(const QStringList& paths, QStringList& unplaced) {
    std::vector<NamedPicture> pictures;
    for (const QString& path : paths)
        pictures.push_back({path, mapNameOf(path)});
    PictureGroups groups;
    for (const NamedPicture& picture : pictures) {
        // Beside "Metal032_Color", "Metal032" is a preview and no metallic map.
        const bool onlyNamesASet = std::ranges::any_of(pictures, [&](const NamedPicture& other) {
            return picture.name.start < other.name.start && beginsWith(picture.name.words, other.name.set);
        });
        const auto inItsSet = std::ranges::count_if(pictures, [&](const NamedPicture& other) {
            return other.name.isKnown && other.name.set == picture.name.set;
        });
        if (picture.name.uses.empty() || (onlyNamesASet && (inItsSet == 1 || picture.name.set.isEmpty())))
            unplaced << picture.path;
        else
            groups[picture.name.set].push_back(picture);
    }
    return groups;
}

/// How well a set's name fits a material's: 0 for not at all.
qsizetype likeness(QStringList set, const QString& materialName) {
    QStringList material = wordsOfName(materialName);
    for (QStringList* words : {&set, &material})
        if (words->size() > 1)
            words->removeIf([](const QString& word) {
                return QStringList{"m", "mi", "t", "mat", "mtl", "material", "sg", "shader"}.contains(word);
            });
    const auto holds = [](const QStringList& whole, const QStringList& part) {
        for (qsizetype start = 0; start < whole.size(); ++start)
            for (qsizetype length = 1; start + length <= whole.size(); ++length)
                if (whole.mid(start, length).join(QString()) == part.join(QString()))
                    return true;
        return false;
    };
    const QString setText = set.join(QString());
    const QString materialText = material.join(QString());
    // Painting programs write MESH_MATERIAL_MAP, so the end counts most.
    if (holds(set, material))
        return (setText == materialText ? 3000 : setText.endsWith(materialText) ? 2000 : 1000) + materialText.size();
    if (holds(material, set))
        return setText.size();
    // Blender numbers its copies, as in "Body.001".
    const qsizetype dot = materialName.lastIndexOf('.');
    return dot > 0 && materialName.mid(dot + 1).toInt() > 0 ? likeness(set, materialName.left(dot)) : 0;
}

/// "wood_fine_normal" belongs with "wood_color", unless that set has its own or a material bears its name.
void joinVariants(PictureGroups& groups, const QStringList& materialNames) {
    for (auto group = groups.begin(); group != groups.end();) {
        const auto isHome = [&](const auto& other) {
            const auto isTaken = [&](const MapSlot& slot) {
                return fills(other.second, slot.key) && fills(group->second, slot.key);
            };
            const auto isItsOwn = [&](const QString& name) {
                return likeness(group->first, name) > likeness(other.first, name);
            };
            return beginsWith(group->first, other.first) && std::ranges::none_of(mapSlots(), isTaken) &&
                   std::ranges::none_of(materialNames, isItsOwn);
        };
        const auto home = std::find_if(groups.begin(), group, isHome);
        if (home != group)
            std::ranges::copy(group->second, std::back_inserter(home->second));
        group = home != group ? groups.erase(group) : std::next(group);
    }
}

/// The words as the file's name spells them.
QString speltAsIn(const QString& path, QStringList words) {
    const QString name = fileNameOf(path);
    qsizetype from = 0;
    for (QString& word : words) {
        if (const qsizetype at = name.indexOf(word, from, Qt::CaseInsensitive); at >= 0) {
            word = name.mid(at, word.size());
            from = at + word.size();
        }
    }
    return words.join(' ');
}

/// Turns on the layers whose maps a set has, with what else it takes to see them.
void completeLayers(TextureSet& set) {
    MaterialEdits& edits = set.edits;
    const auto leaveOut = [&](const QString& slot) {
        Source picture = std::get<Source>(edits[slot]);
        edits.erase(slot.chopped(3));
        std::erase_if(edits, [&](const auto& entry) { return entry.first.startsWith(slot); });
        return picture;
    };
    if (edits.contains("diffuseTransmissionColorMap")) {
        if (edits.contains("transmissionMap")) // Of a leaf, it tells where light shines through.
            edits.merge(editsForMap("diffuseTransmissionMap", leaveOut("transmissionMap")));
        edits["diffuseTransmission"] = 0.5;
    }
    if (edits.contains("thicknessMap") && edits.contains("transmissionMap"))
        edits.insert({{"thickness", 0.5}, {"relativeLengths", true}});
    else if (edits.contains("thicknessMap"))
        set.notes << "Not used, since the set has no transmission: " + fileNameOf(leaveOut("thicknessMap").file);
    if (edits.contains("clearcoatRoughnessMap") || edits.contains("clearcoatNormalMap"))
        edits["clearcoat"] = 1.0;
    if (edits.contains("sheenMap"))
        edits.try_emplace("sheenRoughness", 0.5);
    if (edits.contains("iridescenceThicknessMap"))
        edits["iridescence"] = 1.0;
}

bool needsPbr(const MaterialEdits& edits) {
    return std::ranges::any_of(materialInputs(), [&](const MaterialInput& input) {
        return (input.isLayers || input.key == "roughness" || input.key == "metallic") &&
               edits.contains(input.key + "Map");
    });
}

TextureSet setFrom(std::vector<NamedPicture> pictures) {
    // Of two for one slot, the one that needs the least guessing.
    std::ranges::stable_sort(pictures, {}, [](const NamedPicture& each) {
        const MapName& name = each.name;
        return std::tuple(!pictureSuffixes().contains(suffixOf(each.path)), !name.endsTheName, name.uses.front().invert,
                          name.uses.size(), name.greenIsDown, name.words.mid(name.start).contains("bump"));
    });
    TextureSet set;
    const bool hasNormals = fills(pictures, "normalMap");
    QStringList doubles;
    QStringList heights;
    for (const auto& [path, name] : pictures) {
        const size_t before = set.edits.size();
        for (const MapUse& use : name.uses)
            if (!set.edits.contains(use.slot) && !(hasNormals && use.slot == "bumpMap"))
                set.edits.merge(editsForMap(use.slot, {.file = path}));
        if (set.edits.size() == before)
            (hasNormals && name.uses.front().slot == "bumpMap" ? heights : doubles) << path;
    }
    if (!heights.isEmpty())
        set.notes << "Not used, since the normal map shows the same relief: " + fileNamesOf(heights);
    if (!doubles.isEmpty())
        set.notes << "Not used, since another picture fills the slot: " + fileNamesOf(doubles);
    completeLayers(set);
    if (needsPbr(set.edits)) {
        set.edits["reflection"] = QString("pbr");
        if (set.edits.contains("specularMap"))
            set.notes << "In its slot, but read only by the classic models: " +
                             fileNameOf(std::get<Source>(set.edits["specularMap"]).file);
    }
    return set;
}

/// Empties every slot, with its placement. The value that a map multiplied was set for that map, so it is reset too.
void removeMaps(SceneObject& object, const std::vector<MeshMaterial>& fromMesh, const QString& name) {
    MaterialTarget target{name};
    std::vector<Material> shown;
    for (const MeshMaterial& own : fromMesh) {
        if (name.isEmpty() || own.name == name) {
            target.fromMesh.push_back(own.values);
            shown.push_back(object.materialFor(own.name, own.values));
        }
    }
    QStringList keys;
    for (const MapSlot& slot : mapSlots()) {
        keys << slot.key;
        if (std::ranges::any_of(shown, [&](const Material& each) { return each.has(slot.key); }))
            keys << slot.key.chopped(3);
    }
    clearKeys(object, target, keys);
}

} // namespace

QStringList TextureSet::pictures() const {
    QStringList files;
    for (const auto& [key, value] : edits)
        if (const auto* source = std::get_if<Source>(&value))
            files << source->file;
    files.removeDuplicates();
    return files;
}

MaterialEdits editsForMap(const QString& slot, const Source& source) {
    MaterialEdits edits{{slot, source}};
    if (source.empty())
        return edits;
    const MaterialInput& input = *std::ranges::find(materialInputs(), slot.chopped(3), &MaterialInput::key);
    const bool isShare = input.isColor() || input.limits.max == 1; // Unlike a thickness.
    if (input.hasValue() && isShare && input.key != "specular" && input.key != "opacity")
        edits[input.key] = input.isColor() ? Value(Color(1)) : Value(1.0);
    if (!source.file.isEmpty())
        edits[slot] = Source{.file = withItsTiles(source.file)};

    // Always stated: how the picture before it was read says nothing about this one.
    const MapName name = mapNameOf(source.file);
    const auto named = std::ranges::find(name.uses, slot, &MapUse::slot);
    const bool isColorsAlpha = slot == "opacityMap" && !name.uses.empty() && name.uses.front().slot == "diffuseMap";
    const MapUse use = named != name.uses.end() ? *named : MapUse{slot, isColorsAlpha ? "a" : "r"};
    edits[slot + ".invert"] = use.invert;
    if (mapSlot(slot).hasChannel())
        edits[slot + ".channel"] = use.channel;
    if (mapSlot(slot).content == MapContent::Normals && !name.uses.empty() &&
        mapSlot(name.uses.front().slot).content == MapContent::Normals)
        edits[slot + ".green"] = QString(name.greenIsDown ? "down" : "up");
    return edits;
}

bool TextureSets::needChoice() const {
    return sets.size() > 1 && std::ranges::all_of(sets, [](const TextureSet& set) { return set.materials.isEmpty(); });
}

TextureSets textureSetsOf(const QStringList& paths, const QStringList& materialNames) {
    TextureSets found;
    const QStringList pictures = withTilesJoined(paths);
    PictureGroups groups = groupsOf(pictures, found.unplaced);
    if (groups.empty() && pictures.size() == 1 && !mapNameOf(pictures.first()).isKnown)
        return {{{.edits = editsForMap("diffuseMap", {.file = pictures.first()})}}};
    joinVariants(groups, materialNames);
    for (const auto& [words, group] : groups) {
        found.sets.push_back(setFrom(group));
        found.sets.back().name = speltAsIn(group.front().path, words);
    }
    std::ranges::stable_sort(found.sets, std::greater(), [](const TextureSet& set) { return set.edits.size(); });
    if (found.sets.size() == 1 && materialNames.size() == 1) // There is nothing to tell apart.
        return found;
    for (const QString& material : materialNames) {
        const auto fit = [&](const TextureSet& set) { return likeness(wordsOfName(set.name), material); };
        const auto best = std::ranges::max_element(found.sets, {}, fit);
        if (best == found.sets.end() || fit(*best) == 0)
            continue;
        // "Robot" is in the name of every set, and so picks none.
        if (std::ranges::count(found.sets, fit(*best), fit) == 1)
            best->materials << material;
    }
    return found;
}

QStringList applyTextureSets(const TextureSets& found, Scene& scene, const std::vector<MeshMaterial>& fromMesh,
                             const QString& selected, size_t chosen) {
    const bool goesByChoice =
        found.needChoice() || (found.sets.size() == 1 && (!selected.isEmpty() || found.sets[0].materials.isEmpty()));
    QStringList notes;
    QStringList leftOut;
    for (size_t index = 0; index < found.sets.size(); ++index) {
        const TextureSet& set = found.sets[index];
        const QStringList targets = goesByChoice && index == chosen ? QStringList{selected} : set.materials;
        for (const QString& target : targets) {
            if (set.pictures().size() > 1)
                removeMaps(scene.model(), fromMesh, target);
            for (const auto& [key, value] : set.edits)
                setValue(scene, {Scope::Material, key, {}, target}, value);
        }
        if (targets.isEmpty())
            leftOut << inQuotes(set.name);
        else
            notes << set.notes;
    }
    if (!leftOut.isEmpty())
        notes.prepend((goesByChoice ? "The set " + inQuotes(found.sets.at(chosen).name) + " is used. " : QString()) +
                      "Not used, since no material has the name of the set: " + leftOut.join(", "));
    if (!found.unplaced.isEmpty())
        notes << "Not used, since the name fits none of the material's maps: " + fileNamesOf(found.unplaced);
    return notes;
}

QStringList mapPicturesIn(const QString& path) {
    const QFileInfo info(path);
    if (!info.isDir()) {
        // "metal_workshop_4k.exr" and "studio_d.exr" are panoramas.
        const MapName name = mapNameOf(path);
        const bool isPanorama = suffixOf(path) == "exr" && !(name.endsTheName && name.words[name.start].size() > 1);
        return pictureSuffixes().contains(suffixOf(path)) && !isPanorama ? QStringList{info.absoluteFilePath()}
                                                                         : QStringList();
    }
    // Pictures that cannot be read count too, so that they are named in a warning.
    const QStringList suffixes =
        pictureSuffixes() + QStringList{"hdr", "psd", "ktx", "ktx2", "tx", "avif", "jxl", "heic"};
    QStringList pictures;
    for (const QFileInfo& file : QDir(path).entryInfoList(QDir::Files, QDir::Name))
        if (suffixes.contains(suffixOf(file.fileName())))
            pictures << file.absoluteFilePath();
    // Downloads keep them one folder down.
    for (const QFileInfo& inner : QDir(path).entryInfoList({"textures", "maps"}, QDir::Dirs | QDir::NoSymLinks))
        pictures << mapPicturesIn(inner.filePath());
    return pictures;
}

} // namespace lb
