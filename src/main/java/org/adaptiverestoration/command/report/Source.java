package org.adaptiverestoration.command.report;

/** The papers that a methods paragraph cites. */
enum Source {
  RABIE(
      "Rabie 1992",
      "Rabie TF (1992). Adaptive-neighborhood and iterative methods for image restoration. MSc thesis, University of Calgary."),
  DAVARIAN(
      "Davarian 1975",
      "Davarian F (1975). Fast computational techniques for pseudoinverse and Wiener image restoration. USCIPI Report 610, University of Southern California."),
  VOLOSHYNOVSKIY(
      "Voloshynovskiy",
      "Voloshynovskiy S. Iterative image restoration with adaptive regularization and parametric constrains."),
  NEYT("Neyt et al.", "Neyt X, Acheroy M, Lemahieu I. Directionally adaptive image restoration."),
  RICHARDSON(
      "Richardson 1972",
      "Richardson WH (1972). Bayesian-based iterative method of image restoration. J Opt Soc Am 62, 55\u201359."),
  LUCY(
      "Lucy 1974",
      "Lucy LB (1974). An iterative technique for the rectification of observed distributions. Astron J 79, 745\u2013754."),
  DEY(
      "Dey et al. 2006",
      "Dey N et al. (2006). Richardson\u2013Lucy algorithm with total variation regularization for 3D confocal microscope deconvolution. Microsc Res Tech 69, 260\u2013266."),
  DABOV(
      "Dabov et al. 2007",
      "Dabov K, Foi A, Katkovnik V, Egiazarian K (2007). Image denoising by sparse 3-D transform-domain collaborative filtering. IEEE Trans Image Process 16, 2080\u20132095."),
  HERBRETEAU(
      "Herbreteau and Kervrann 2022",
      "Herbreteau S, Kervrann C (2022). Towards a unified view of unsupervised non-local methods for image denoising: the NL-Ridge approach. IEEE ICIP, 3376\u20133380."),
  RICHARDS(
      "Richards and Wolf 1959",
      "Richards B, Wolf E (1959). Electromagnetic diffraction in optical systems II. Proc R Soc Lond A 253, 358\u2013379."),
  GIBSON(
      "Gibson and Lanni 1992",
      "Gibson SF, Lanni F (1992). Experimental test of an analytical model of aberration in an oil-immersion objective lens used in three-dimensional light microscopy. J Opt Soc Am A 9, 154\u2013166.");

  final String citation;
  final String reference;

  Source(String citation, String reference) {
    this.citation = citation;
    this.reference = reference;
  }
}
