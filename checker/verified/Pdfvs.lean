import Pdfvs.Sound
