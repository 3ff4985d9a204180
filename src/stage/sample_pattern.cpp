#include "stage/sample_pattern.h"

#include "stage/view.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

Vec2 headingOfTurns(double turns) {
    return {std::cos(glm::two_pi<double>() * turns), std::sin(glm::two_pi<double>() * turns)};
}

Vec2 leanOfFloor(int index) {
    const Vec2 point = onDisc(glm::fract(0.5 + Vec2(0.6710436067037893, 0.8191725133961645) * double(index)));
    return 2.0 * point / std::sqrt(1 - 0.8 * glm::dot(point, point));
}

} // namespace

SamplePattern::SamplePattern(int index)
    : inPixel(samplePoint(index) - 0.5),
      onLens(onDisc(glm::fract(0.5 + Vec2(0.8191725133961645, 0.5497004779019703) * double(index)))),
      onLight(std::sqrt(glm::fract(index * 0.4142135623730951)) *
              headingOfTurns(glm::fract(index * 0.6180339887498949))),
      groundLean(leanOfFloor(index)),
      frostTap(0.7 * std::sqrt(-std::log(1 - 0.95 * samplePoint(index).y)) * headingOfTurns(samplePoint(index).x)),
      shadowJitter(samplePoint(7 * index) - 0.5), opaqueFrom(glm::fract(0.5 + index * 0.7320508075688772)) {}

} // namespace lb
