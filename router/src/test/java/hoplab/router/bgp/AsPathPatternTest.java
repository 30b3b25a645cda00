package hoplab.router.bgp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hoplab.router.net.AsPath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AsPathPatternTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "^$; ''; true",
                "^$; 1; false",
                "_12_; 112 121; false",
                "_12_; 5 12; true",
                "^12_; 12 5; true",
                "^(12|13)_; 13 5; true",
                "^(12|13)_; 135; false",
                "^(12|13)_; {12,13}; false",
                "_5$; 5 12; false",
                "_7_; 1 {6,7}; true",
                "^[0-9]+$; 1 2; false",
                "^1(_1){2}$; 1 1 1; true"
            })
    void anUnderscoreIsTheEdgeOfANumber(String pattern, String path, boolean matches) {
        assertThat(AsPathPattern.of(pattern).test(AsPath.parse(path))).isEqualTo(matches);
    }

    /** A matcher that backtracks would need longer than the universe has existed. */
    @ParameterizedTest
    @ValueSource(strings = {"^(1+)+2$", "^(1|11| )*2$", "(.*)*(.*)*(.*)*2", "(_*1*)*2"})
    void noPatternStallsOnALongPath(String pattern) {
        assertThat(AsPathPattern.of(pattern).test(AsPath.parse("1111111111 ".repeat(1_000))))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"((1{999}){999}){999}", "((1{0,99}){99,}){99}", "(1)\\1", "(", "[", "abc", ""})
    void aPatternThatIsTooLargeOrWrongIsRefused(String pattern) {
        assertThatThrownBy(() -> AsPathPattern.of(pattern))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("AS path pattern");
    }
}
