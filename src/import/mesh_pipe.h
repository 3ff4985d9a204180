#pragma once

#include "geometry/mesh_asset.h"

#include <functional>

namespace lb {

/// Carries values between two processes of the same build. One function describes both directions,
/// so the writer and the reader cannot disagree.
class MeshPipe {
public:
    /// Writes or fills the bytes; false if that failed.
    using Move = std::function<bool(char* bytes, size_t count)>;

    explicit MeshPipe(Move move) : m_move(std::move(move)) {}

    bool ok() const { return m_ok; }

    template <class Plain>
        requires std::is_trivially_copyable_v<Plain>
    void operator()(Plain& value) {
        bytes(&value, sizeof value);
    }
    void operator()(QString& text);
    void operator()(MeshAsset& model);

private:
    void bytes(void* data, size_t count) { m_ok = m_ok && m_move(static_cast<char*>(data), count); }

    template <class... Values>
    void each(Values&... values);
    template <class List>
    void list(List& items);
    void operator()(QByteArray& data);
    void operator()(QStringList& texts);
    void operator()(Source& source);
    void operator()(Value& value);
    void operator()(Part& part);
    void operator()(MeshMaterial& material);
    void operator()(Light& light);
    void operator()(NamedCamera& camera);
    void operator()(std::pair<QString, QString>& texts);
    void operator()(ClipChannel& channel);
    void operator()(Clip& clip);
    void operator()(Rig& rig);
    void operator()(Problem& problem);
    void operator()(Assumption& assumption);

    Move m_move;
    bool m_ok = true;
};

} // namespace lb
