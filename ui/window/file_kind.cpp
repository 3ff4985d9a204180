#include "window/file_kind.h"

#include "base/files.h"
#include "library/preset_pack.h"
#include "photometry/profile_files.h"
#include "pictures/panorama.h"
#include "pictures/texture_sets.h"
#include "programs/shader_files.h"
#include "storage/scene_file.h"
#include "teaching/homework.h"
#include "teaching/lesson.h"
#include "teaching/specimen.h"

namespace lb {

FileKind fileKindOf(const QString& path) {
    if (!picturesIn(path).isEmpty())
        return FileKind::Pictures;
    if (QFileInfo(path).isDir())
        return FileKind::EmptyFolder;
    if (isSpecimenFile(path))
        return FileKind::Specimen;
    if (isPresetPack(path))
        return FileKind::PresetPack;
    if (isLessonFile(path) || isAnswersFile(path))
        return FileKind::Lesson;
    if (panoramaSuffixes().contains(suffixOf(path)))
        return FileKind::Panorama;
    if (isProfileFile(path))
        return FileKind::LightProfile;
    if (isShaderFile(path))
        return FileKind::Shader;
    return isSceneFile(path) ? FileKind::SceneOrPreset : FileKind::Mesh;
}

QStringList picturesIn(const QString& path) {
    QStringList pictures = mapPicturesIn(path);
    pictures.removeIf(isSceneFile);
    return pictures;
}

} // namespace lb
