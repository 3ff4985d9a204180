#include "import/assimp_files.h"

#include "base/files.h"
#include "base/text.h"
#include "system/system.h"

#include <QRegularExpression>
#include <assimp/MemoryIOWrapper.h>

namespace lb {
namespace {

struct KeptBytes {
    QByteArray bytes;
};

/// The first base keeps alive what the second reads.
class BytesStream : private KeptBytes, public Assimp::MemoryIOStream {
public:
    explicit BytesStream(QByteArray content)
        : KeptBytes{std::move(content)},
          MemoryIOStream(reinterpret_cast<const uint8_t*>(bytes.constData()), size_t(bytes.size())) {}
};

/// Converts by the declared encoding where the bytes bear it out, and drops the declaration, which is then wrong.
QByteArray xmlAsUtf8(const QByteArray& xml) {
    static const QRegularExpression declared(R"(encoding\s*=\s*["']([\w-]+))");
    const qsizetype end = xml.indexOf("?>") + 2;
    const QString name = declared.match(QString::fromLatin1(xml.left(end))).captured(1);
    const bool isTrusted = !xml.isValidUtf8() && !name.startsWith("utf", Qt::CaseInsensitive);
    const auto text = isTrusted ? textInCodePage(xml.mid(end), name.toLatin1().constData()) : std::nullopt;
    return "<?xml version=\"1.0\"?>" + (text ? text->toUtf8() : asUtf8(xml.mid(end)));
}

} // namespace

QByteArray mendedForAssimp(const QByteArray& bytes, const QString& suffix) {
    const QStringList mayBeText{"ac",  "ac3d", "acc", "amf", "ase", "ask",     "bvh", "cob",      "csm",     "dae",
                                "dxf", "enff", "fbx", "ifc", "irr", "irrmesh", "lws", "material", "md5anim", "md5mesh",
                                "nff", "ogex", "raw", "smd", "vta", "x",       "x3d", "xgl",      "xml"};
    if (!mayBeText.contains(suffix))
        return bytes;
    QByteArray text = narrowed(bytes);
    while (text.endsWith('\0') || text.endsWith('\x1a'))
        text.chop(1);
    if (text.contains('\0'))
        return bytes;
    text = text.replace("\r\n", "\n").replace('\r', '\n').trimmed() + '\n';
    return text.startsWith("<?xml") && text.contains("?>") ? xmlAsUtf8(text) : text;
}

bool AssimpFiles::Exists(const char* name) const {
    return name == m_meshName || m_job.finder.find(name, m_job.finder.meshFolder());
}

Assimp::IOStream* AssimpFiles::Open(const char* name, const char* /*mode*/) {
    if (name == m_meshName)
        return new BytesStream(m_meshBytes);
    const auto file = m_job.finder.find(name, m_job.finder.meshFolder());
    const auto bytes = file ? m_job.read(*file) : fail("is missing");
    return bytes ? new BytesStream(mendedForAssimp(*bytes, suffixOf(cleanReference(name)))) : nullptr;
}

void AssimpFiles::Close(Assimp::IOStream* stream) {
    delete stream;
}

} // namespace lb
