#include "render/resources/gpu_skin.h"

namespace lb {

template <class Item>
void GpuSkin::BufferTexture::fill(GLenum format, const std::vector<Item>& items, GLenum usage) {
    const Item none{}; // Some drivers refuse an empty one.
    glBindBuffer(GL_TEXTURE_BUFFER, buffer.name());
    glBufferData(GL_TEXTURE_BUFFER, GLsizeiptr(std::max<size_t>(items.size(), 1) * sizeof(Item)),
                 items.empty() ? &none : items.data(), usage);
    glBindTexture(GL_TEXTURE_BUFFER, texture.name());
    glTexBuffer(GL_TEXTURE_BUFFER, format, buffer.name());
}

bool GpuSkin::fits(const Skin& skin) {
    const size_t texels = std::max({skin.rig->influences.size(), 2 * skin.shifts.size(), 3 * skin.rig->joints.size()});
    return texels <= size_t(glLimit(GL_MAX_TEXTURE_BUFFER_SIZE));
}

ShaderRecipe GpuSkin::recipe() {
    return {.vertex = "pose.vert", .fragment = "depth_only.frag", .captured = {"position", "normal", "tangent"}};
}

GpuSkin::GpuSkin(const Skin& skin, const DeviceProfile& profile) : m_mesh(*skin.rest, profile) {
    glBindBuffer(GL_ARRAY_BUFFER, m_posedVertices.name());
    glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(skin.vertices.size()) * GpuMesh::posedVertexBytes, nullptr,
                 GL_DYNAMIC_COPY);
    m_mesh.drawFrom(m_posedVertices);

    using Vertex = Skin::Vertex;
    glBindVertexArray(m_bindArray.name());
    glBindBuffer(GL_ARRAY_BUFFER, m_bindVertices.name());
    glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(skin.vertices.size() * sizeof(Vertex)), skin.vertices.data(),
                 GL_STATIC_DRAW);
    for (const GLuint location : {0U, 1U, 2U, 3U})
        glEnableVertexAttribArray(location);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), bufferOffset(offsetof(Vertex, position)));
    glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), bufferOffset(offsetof(Vertex, normal)));
    glVertexAttribPointer(2, 4, GL_FLOAT, GL_FALSE, sizeof(Vertex), bufferOffset(offsetof(Vertex, tangent)));
    glVertexAttribIPointer(3, 4, GL_INT, sizeof(Vertex), bufferOffset(offsetof(Vertex, influences)));

    std::vector<glm::vec2> influences;
    influences.reserve(skin.rig->influences.size());
    for (const auto [joint, weight] : skin.rig->influences)
        influences.emplace_back(joint, weight);
    m_influences.fill(GL_RG32F, influences, GL_STATIC_DRAW);
    m_shifts.fill(GL_RGBA32F, skin.shifts, GL_STATIC_DRAW);
}

Result<const GpuMesh*> GpuSkin::posed(Programs& programs, const std::shared_ptr<const SkinPose>& pose) {
    if (m_pose.lock() == pose)
        return &m_mesh;
    return programs.use(recipe()).map([&](Program* program) -> const GpuMesh* {
        m_joints.fill(GL_RGBA32F, pose->meshFromBind, GL_STREAM_DRAW);
        m_weights.fill(GL_R32F, pose->addedWeights, GL_STREAM_DRAW);
        for (const auto& [name, list] : {std::pair("influences", &m_influences),
                                         {"shifts", &m_shifts},
                                         {"joints", &m_joints},
                                         {"weights", &m_weights}})
            program->bind(name, list->texture, GL_TEXTURE_BUFFER);
        glBindVertexArray(m_bindArray.name());
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, m_posedVertices.name());
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, GLsizei(pose->skin->vertices.size()));
        glEndTransformFeedback();
        glDisable(GL_RASTERIZER_DISCARD);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
        m_pose = pose;
        return &m_mesh;
    });
}

} // namespace lb
