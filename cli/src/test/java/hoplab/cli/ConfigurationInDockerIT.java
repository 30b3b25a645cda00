package hoplab.cli;

import org.junit.jupiter.api.Test;

/** Routers that are configured in FRR's language, in containers. */
class ConfigurationInDockerIT extends EngineFixture {
    @Test
    void aLabWithOnlyCablesIsConfiguredByHand() {
        HandConfiguration student = new HandConfiguration(this);
        student.makesThePingsWork("--wiring", "bridge");
        student.onlyWhatIsWrittenSurvives(() -> {
            docker("restart cables-R1").ok();
            await("the router", () -> shell("cables-R1", "router show ip route").exitCode() == 0);
        });
        student.aNewAddressAppliesAtOnce();
        student.aSavedLabRunsAgain();
    }
}
