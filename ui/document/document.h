#pragma once

#include "document/live_stage.h"
#include "scene/parameters.h"

#include <QElapsedTimer>
#include <QUndoStack>

namespace lb {

/// The open scene. Every change goes through edit(); the panels and the viewport redraw from it on changed().
class Document : public QObject {
    Q_OBJECT
public:
    explicit Document(const QString& importer);
    ~Document() override;

    const Scene& scene() const { return m_scene; }
    /// What the viewport shows and an export draws: the scene, loaded, with solo applied.
    const Stage& stage() const { return m_live.stage(); }
    LiveStage& live() { return m_live; }
    QUndoStack& undoStack() { return m_undo; }
    const QString& path() const { return m_origin->path; }
    bool isModified() const { return m_origin->saved != m_scene; }

    /// Starts over, with no history. `path` is empty for a scene that has no file yet.
    void reset(const Scene& scene, const QString& path = {});
    /// Leaves the open scene's file for an untitled scene, in a step of undo. Unsaved work without a file stays
    /// unsaved work; for any other, ask first.
    void startUntitled(const QString& description, const Scene& scene);
    /// For work that is not in the file that it came from.
    void markUnsaved();
    Result<> saveAs(const QString& path);

    void edit(const QString& description, const std::function<void(Scene&)>& change);
    void setValue(const Address& address, const Value& value);
    /// Changes several keys of the selected material in one step.
    void editMaterial(const QString& description, const MaterialEdits& edits);
    /// The edits between these two calls are one step of undo.
    void beginGesture();
    void endGesture();
    bool isInGesture() const { return m_gesture != 0; }

    /// -1 only when there are no lights.
    int selectedLight() const;
    void selectLight(int index);
    /// Empty for all materials at once.
    QString selectedMaterial() const;
    void selectMaterial(const QString& name);
    /// The selected material as it is drawn; the first one when all are selected.
    Material shownMaterial() const;
    /// Shows only the selected light, without changing the scene.
    bool isSolo() const { return m_solo; }
    void setSolo(bool solo);

    /// Playing is no edit; pausing is one, of the animation's time.
    bool isPlaying() const { return m_ticks.isActive(); }
    void setPlaying(bool playing);
    double playhead() const { return isPlaying() ? m_playhead : m_scene.animation.time; }

Q_SIGNALS:
    /// The scene, the stage, the selection or the path.
    void changed();
    void selectionChanged();

private:
    class EditCommand;

    struct Origin {
        QString path;
        std::optional<Scene> saved;
    };

    void replaceScene(const Scene& scene);
    void publish();

    Scene m_scene;
    std::shared_ptr<Origin> m_origin = std::make_shared<Origin>(Origin{{}, Scene()}); ///< Shared with the undo steps.
    LiveStage m_live;
    QUndoStack m_undo;
    int m_gesture = 0;
    int m_gestureCount = 0;
    int m_light = 0;
    QString m_material;
    bool m_solo = false;
    QTimer m_ticks;
    QElapsedTimer m_sinceTick;
    double m_playhead = 0;
};

} // namespace lb
