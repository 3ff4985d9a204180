#pragma once

#include "scene/scene.h"

#include <QStringList>

#include <random>

namespace lb::test {

/// A lighting program as a student might write it, with all that a diagnosis should find.
struct StudentProgram {
    Scene scene;
    QString model, interpolation;
    bool hasConstants = false; ///< Otherwise it reads the material.
    double ambient = 0, diffuse = 0, specular = 0, exponent = 0;

    QString text() const {
        return scene.program.vertex.source + scene.program.fragment.source + scene.program.effect.source;
    }
};

/// The ids of the mistakes that can be planted.
const QStringList& plantedMistakes();
/// Whether one program can make both.
bool canPlantTogether(const QString& one, const QString& other);

/// Its names, the order of its declarations, its space, its constants and its habits are random.
StudentProgram writeStudentProgram(std::mt19937& random, bool inHlsl, const QStringList& mistakes = {});

} // namespace lb::test
