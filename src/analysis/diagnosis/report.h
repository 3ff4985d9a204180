#pragma once

#include "analysis/diagnosis/diagnosis.h"
#include "base/json_text.h"

#include <QImage>
#include <map>

namespace lb {

/// A few sentences on all but the mistakes.
QString summaryOf(const Diagnosis& diagnosis);
QString textOfClue(const Clue& clue);

struct TeachingStep {
    QString lessonPath;
    int step = 0;  ///< From 1.
    QString title; ///< "10.3 Short normals"
};
/// For each mistake's id, the first step of the course that has its switch among the controls.
std::map<QString, TeachingStep> stepsThatTeachMistakes();

struct EvidencePictures {
    QImage theirs, right, difference; ///< Each has a ring around the probed pixel.
    QString probe;                    ///< A sentence with both colours at that pixel.
};
Result<EvidencePictures> drawEvidence(Renderer& renderer, StageLoader& loader, const Evidence& evidence, int side,
                                      Progress& progress);

Json jsonOfDiagnosis(const Diagnosis& diagnosis);

} // namespace lb
