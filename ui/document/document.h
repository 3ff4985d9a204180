#pragma once

#include "base/files.h"
#include "document/changes.h"
#include "document/live_stage.h"
#include "document/playback.h"
#include "document/selection.h"
#include "scene/light_placing.h"
#include "scene/material_editing.h"
#include "scene/parameters.h"

#include <QUndoStack>

namespace lb {

/// Which controls the window shows. It never changes the scene.
enum class Workspace { Studio, Teach };

/// A notice with a button.
struct Offer {
    QString message, button;
    std::function<void()> accept;
    std::function<bool()> applies = [] { return true; }; ///< It is shown only while this is true.
    /// For a way back: while one with the same button stands, a second would lead only to where the first has led.
    bool keepsFirst = false;
};

/// The open scene. Every change goes through edit(); the panels and the viewport redraw from it on changed().
class Document : public QObject {
    Q_OBJECT
public:
    /// Documents that are open at once should share a queue.
    explicit Document(const QString& importer, std::shared_ptr<RenderQueue> queue = std::make_shared<RenderQueue>());
    ~Document() override;

    /// Its keyed values are those of its `timeline.time`, and an edit of one sets a key there.
    const Scene& scene() const { return m_scene; }
    /// See scene/baseline.h.
    const Scene& baseline() const { return *m_baseline; }
    /// What the viewport shows and an export draws: the scene, loaded, with solo applied.
    const Stage& stage() const { return m_live.stage(); }
    LiveStage& live() { return m_live; }
    const std::shared_ptr<RenderQueue>& renderQueue() const { return m_renderQueue; }
    QUndoStack& undoStack() { return m_undo; }
    const KnownFile& file() const { return m_origin->file; }
    const QString& path() const { return file().path; }
    bool isModified() const { return m_origin->saved != m_scene; }
    /// Whether the model has materials that were made here, and that no file holds.
    bool hasUnsavedMaterials() const;

    /// Starts over, with no history.
    void reset(const Scene& given, const KnownFile& file = {});
    /// Leaves the open scene and its file for an untitled one, in a step of undo.
    void startUntitled(const QString& description, const Scene& given);
    /// An untitled scene that is kept elsewhere, as in a lesson's step, has nothing left to save.
    void markKept();
    /// For work that is not in the file that it came from.
    void markUnsaved();
    Result<> saveAs(const QString& path);

    void edit(const QString& description, const std::function<void(Scene&)>& change);
    /// An edit whose values count as unchanged afterwards, as those of a preset do.
    void editBaseline(const QString& description, const std::function<void(Scene&)>& change);
    void setValue(const Address& address, const Value& value);
    /// Changes several keys of the selected material in one step.
    void editMaterial(const QString& description, const MaterialEdits& edits);
    /// Changes the selected object.
    void editObject(const QString& description, const std::function<void(SceneObject&)>& change);
    /// For changes that are written for the model: while `change` runs, the selected object stands in its place.
    void editAsModel(const QString& description, const std::function<void(Scene&)>& change);
    /// The edits between these two calls are one step of undo.
    void beginGesture();
    void endGesture();
    bool isInGesture() const { return m_gesture != 0; }

    /// Width / height, as the window tells it.
    std::function<double()> viewportAspect = [] { return 1.0; };
    /// That, or the picture's while its frame is shown.
    double framedAspect() const;

    Selection& selection() { return m_selection; }
    const Selection& selection() const { return m_selection; }
    Playback& playback() { return m_playback; }
    /// The second of the timeline that is shown. It runs on while playing.
    double moment() const;
    /// Pauses there.
    void seek(double seconds);

    /// The selected one.
    const SceneObject& object() const { return m_scene.objects[m_selection.object()]; }
    const StageObject& stagedObject() const { return stage().objects[m_selection.object()]; }
    void removeSelectedLight();
    /// What the selection stands for, as it is drawn: one material, or all of the object's. Never empty.
    const std::vector<Material>& shownMaterials() const;
    /// The first of them.
    Material shownMaterial() const { return shownMaterials().front(); }
    /// Shows only the selected light, without changing the scene.
    bool isSolo() const { return m_solo; }
    void setSolo(bool solo);
    Workspace workspace() const { return m_workspace; }
    void setWorkspace(Workspace workspace);
    /// While it is set, a click on an object places the selected light.
    std::optional<PlaceBy> placing() const { return m_placing; }
    void setPlacing(std::optional<PlaceBy> way);

Q_SIGNALS:
    void changed(lb::Changes what);
    /// A light, a prop or a camera was added, and is now selected.
    void added();
    /// An edit had an effect that the user may not expect.
    void noticed(const QString& message);
    void offered(const lb::Offer& offer);

private:
    class EditCommand;

    struct Origin {
        KnownFile file;
        std::optional<Scene> saved;
    };

    void push(const QString& description, Scene after, bool isAdopted);
    void replaceScene(const Scene& scene, Changes changes);
    void publish(Changes changes);
    Playhead playhead() const;

    Scene m_scene;
    std::shared_ptr<const Scene> m_baseline = std::make_shared<Scene>();
    std::shared_ptr<Origin> m_origin = std::make_shared<Origin>(Origin{{}, Scene()}); ///< Shared with the undo steps.
    std::shared_ptr<RenderQueue> m_renderQueue;
    LiveStage m_live;
    QUndoStack m_undo;
    int m_gesture = 0;
    int m_gestureCount = 0;
    Selection m_selection{m_scene, m_live.stage()};
    Playback m_playback{[this] { return playhead(); }};
    mutable std::vector<Material> m_shownMaterials; ///< Empty until they are asked for after a change.
    Workspace m_workspace = Workspace::Teach;
    bool m_solo = false;
    std::optional<PlaceBy> m_placing;
};

/// The mesh's material of that name, or all of them for an empty one.
MaterialTarget materialTarget(const MeshAsset& asset, const QString& name);

} // namespace lb
