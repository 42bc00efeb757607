<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude"><teiHeader>h</teiHeader>
<text><body><p><lb n="1"/>The <w xml:id="w">old</w> mare <q sID="q"/>sto-
<lb n="2"/>od.<note>n</note></p><xi:include href="edition-part.xml"/><lacunaStart wit="#B"/><p>lost</p></body>
<back><listApp><app from="#w"><rdg wit="#B">young</rdg></app></listApp></back></text></TEI>
