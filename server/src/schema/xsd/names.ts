export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
export const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';
export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';
