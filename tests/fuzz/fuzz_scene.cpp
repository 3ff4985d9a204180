// Whatever reads as a scene must be saved and read again as the same scene.

#include "storage/scene_reader.h"
#include "storage/scene_writer.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) { // NOLINT(readability-identifier-naming)
    using namespace lb;
    const auto read = [](const QByteArray& bytes) {
        return parseJson(bytes).and_then([](const Json& json) { return applyJson({}, json, "/scenes"); });
    };
    if (const auto first = read(QByteArray(data, qsizetype(size)))) {
        const QByteArray saved = formatJson(jsonFromScene(first->scene, "/scenes"));
        const auto second = read(saved);
        if (!second || second->scene.lights != first->scene.lights || second->scene.camera != first->scene.camera)
            std::abort();
    }
    return 0;
}
