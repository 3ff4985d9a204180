#pragma once

#include "stage/stage.h"

#include <QObject>

namespace lb {

/// What was chosen last. Each kind also remembers its own choice.
enum class Selected { Nothing, Object, Light, Camera };

/// What the panels edit. It holds ids and names, so an edit of the scene never leaves it pointing at the wrong thing.
class Selection : public QObject {
    Q_OBJECT
public:
    /// It follows both as they change.
    Selection(const Scene& scene, const Stage& stage) : m_scene(scene), m_stage(stage) {}

    /// For a scene that is about to be opened. It sends no signal.
    void startOver(const Scene& scene);
    void forgetPart() { m_part.clear(); }

    Selected kind() const;
    /// Leaves the panels on the model.
    void selectNothing();

    /// The place of the object that the panels edit: a prop, or else the model.
    size_t object() const;
    ObjectId objectId() const { return m_scene.objects.idAt(object()); }
    /// With the material that was last chosen for it, if it is selected already.
    void selectObject(size_t place);
    void selectObject(size_t place, const QString& material, const QString& part);

    /// Empty for all materials at once.
    QString material() const;
    /// The name of the part by which the material was picked; empty if it was not.
    QString part() const;
    void selectMaterial(const QString& name, const QString& part = {}) { selectObject(object(), name, part); }

    /// The place of the overlay that the Material panel edits. It may lie beyond the end of a list.
    size_t overlay() const { return m_overlay; }
    void selectOverlay(size_t place);
    /// One of the selected object's, which then has handles. Selecting anything else ends that.
    std::optional<size_t> decal() const;
    void selectDecal(std::optional<size_t> place);

    /// -1 only when there are no lights.
    int light() const;
    LightId lightId() const { return m_scene.lights.idAt(size_t(std::max(light(), 0))); }
    void selectLight(int index);

    /// Only good while a camera is what is selected.
    const QString& camera() const { return m_camera; }
    void selectCamera(const QString& name);

Q_SIGNALS:
    void changed();
    /// An object or a material was picked, even the same one again.
    void picked();

private:
    const Scene& m_scene;
    const Stage& m_stage;
    Selected m_kind = Selected::Nothing;
    ObjectId m_object;
    QString m_material;
    QString m_part;
    size_t m_overlay = 0;
    std::optional<size_t> m_decal;
    LightId m_light;
    QString m_camera;
};

} // namespace lb
