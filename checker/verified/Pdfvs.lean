import Pdfvs.Claims
