#include "window/window_fixture.h"

namespace lb::test {
namespace {

Scene withPanelInView(const QStringList& assignments) {
    return changed(sceneOf(R"({"camera": {"position": [0, 0, 7]}, "display": {"samples": 1},
        "lights": [{"type": "rectangle", "position": [-1.5, 0.8, -1], "direction": [0.6, -0.3, 1], "size": [1.6, 1.2]}]})"),
                   assignments);
}

TEST_F(Window, APanelsHandlesFollowTheMouseUnderEitherProjection) {
    for (const QString& setting :
         QStringList{"camera.orthographic=false", "camera.orthographic=true", "lights.0.type=disc"}) {
        load(withPanelInView({setting}));
        const Scene start = scene();
        const auto place = [&](LightGrip grip) { return window->viewport().input().handles().placeOf({0, grip}); };
        for (const LightGrip grip : {LightGrip::Width, LightGrip::Height, LightGrip::Aim, LightGrip::Body}) {
            const QPointF to = place(grip) + (grip == LightGrip::Body ? QPointF(-30, 20)
                                                                      : (place(grip) - place(LightGrip::Body)) *
                                                                            (grip == LightGrip::Aim ? 0.1 : 0.5));
            drag(view(), place(grip).toPoint(), to.toPoint());
            EXPECT_LT(QLineF(place(grip), to).length(), grip == LightGrip::Aim ? 8 : 2)
                << setting.toStdString() << int(grip);
        }
        EXPECT_NEAR(scene().lights[0].size.x, 2.4, 0.15);
        EXPECT_NEAR(scene().lights[0].size.y, 1.8, 0.15);
        for (int step = 0; step < 4; ++step)
            press("Ctrl+Z");
        EXPECT_TRUE(scene() == start);
    }
}

TEST_F(Window, ALightRollsWithItsHandleFromEitherSide) {
    for (const QStringList& settings : {QStringList{"lights.0.direction=[0,0,1]"},
                                        QStringList{"lights.0.direction=[0,0,-1]", "lights.0.type=point",
                                                    "lights.0.profile=wall-washer", "lights.0.position=[-1,1,2]"}}) {
        load(withPanelInView(settings));
        const auto place = [&](LightGrip grip) { return window->viewport().input().handles().placeOf({0, grip}); };
        QLineF arm(place(LightGrip::Body), place(LightGrip::Roll));
        arm.setAngle(arm.angle() + 20);
        drag(view(), place(LightGrip::Roll).toPoint(), arm.p2().toPoint());
        EXPECT_NEAR(std::abs(scene().lights[0].roll), 20, 2);
        EXPECT_LT(QLineF(place(LightGrip::Roll), arm.p2()).length(), 3);
    }
}

TEST_F(Window, ALightOutsideTheViewIsDraggedRoundTheModel) {
    load(withPanelInView({"lights.0.position=[-9,3,9]"}));
    const Vec3 start = scene().lights[0].position;
    const QPoint badge = window->viewport().input().handles().placeOf({0}).toPoint();
    drag(view(), badge, badge + QPoint(view()->height() / 2, 0));
    const Vec3 end = scene().lights[0].position;
    EXPECT_GT(end.x, 0);
    EXPECT_NEAR(end.y, start.y, 0.05);
    EXPECT_NEAR(glm::length(end), glm::length(start), 0.2);
}

TEST_F(Window, APanelOutsideTheViewCanStillBeResized) {
    load(withPanelInView({"lights.0.position=[-9,3,9]"}));
    const LightHandles handles = window->viewport().input().handles();
    const QPoint badge = handles.placeOf({0}).toPoint();
    const QPoint grip = handles.placeOf({0, LightGrip::Height}).toPoint();
    ASSERT_TRUE(view()->rect().contains(grip));
    drag(view(), grip, grip + (grip - badge));
    EXPECT_EQ(scene().lights[0].size.x, 1.6);
    EXPECT_GT(scene().lights[0].size.y, 1.5);
}

} // namespace
} // namespace lb::test
