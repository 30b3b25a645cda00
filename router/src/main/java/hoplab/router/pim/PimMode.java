package hoplab.router.pim;

/** How an interface builds trees. */
public enum PimMode {
    SPARSE,
    DENSE
}
