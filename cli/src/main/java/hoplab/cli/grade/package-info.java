/** Marks students' tables and lab files. All of it runs in virtual time, where no program can be started. */
@NullMarked
package hoplab.cli.grade;

import org.jspecify.annotations.NullMarked;
